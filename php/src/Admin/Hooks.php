<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use const Ferrotype\Plugin\FILE;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        if (!is_admin()) {
            return;
        }
        add_action('admin_menu', SettingsPage::add_to_menu(...), 10, 0);
        add_action('admin_init', SettingsPage::register_setting(...), 10, 0);
        add_filter('plugin_action_links_' . plugin_basename(FILE), SettingsPage::add_plugin_link(...));
    }
}
