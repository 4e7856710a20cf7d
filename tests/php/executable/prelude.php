<?php

/** Gives a PHP without the extension the public functions, as the plugin does. */

declare(strict_types=1);

define('WP_TEMP_DIR', getenv('FERROTYPE_RUN'));
require_once __DIR__ . '/../../../php/autoload.php';
Ferrotype\Plugin\Engine\Engines::offer_functions();
