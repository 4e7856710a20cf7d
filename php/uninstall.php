<?php

/**
 * Removes the settings and the queue from every site.
 *
 * Image files stay, with the records that list them: deleting a large media library's would outlast a web request,
 * and installing the plugin again finds them ready. `wp ferrotype purge` removes those too.
 */

declare(strict_types=1);

namespace Ferrotype\Plugin;

if (!defined('WP_UNINSTALL_PLUGIN')) {
    exit();
}

require_once __DIR__ . '/autoload.php';

Cleanup\Traces::uninstall();
