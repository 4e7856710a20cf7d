<?php

/** The web server sends a request for a JPEG or PNG here when a copy may do instead. WordPress is never loaded. */

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

require __DIR__ . '/autoload.php';

(new Gate($_SERVER))->answer();
