<?php

/** The image service's entry file. The web server sends `/_ferrotype/` here, and WordPress is never loaded. */

declare(strict_types=1);

namespace Ferrotype\Plugin\Urls;

require __DIR__ . '/autoload.php';

// Unlike __DIR__, this is the path within the site even when the plugin's folder is a link.
Endpoint::serve(dirname($_SERVER['SCRIPT_FILENAME'], 2));
