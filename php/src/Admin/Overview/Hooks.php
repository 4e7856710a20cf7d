<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Overview;

use const Ferrotype\Plugin\FILE;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        add_action('rest_api_init', Routes::register(...), 10, 0);
        if (!is_admin()) {
            return;
        }
        add_action('admin_menu', Page::add_to_menu(...), 10, 0);
        // After the link to the settings, so as to stand before it.
        add_filter('plugin_action_links_' . plugin_basename(FILE), Page::add_plugin_link(...), 11);
        add_filter('network_admin_plugin_action_links_' . plugin_basename(FILE), Page::add_plugin_link(...), 11);
        add_action('all_admin_notices', Welcome::show(...), 10, 0);
        add_action('admin_post_' . Welcome::DISMISS_ACTION, Welcome::dismiss(...), 10, 0);
    }
}
