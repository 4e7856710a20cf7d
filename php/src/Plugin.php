<?php

declare(strict_types=1);

namespace Ferrotype\Plugin;

/**
 * Lists the parts of the plugin. Each part lists its own hooks.
 *
 * @internal
 */
final class Plugin
{
    public static function boot(): void
    {
        // Core reads the header Domain Path by itself, but not for a plugin that is active on a whole network.
        load_plugin_textdomain('ferrotype', false, dirname(plugin_basename(FILE)) . '/languages');
        Engine\Engines::offer_functions();
        // A template must not fail for want of an engine.
        Theme\Hooks::register();
        Compat\Hooks::register();
        // These also explain a missing engine.
        Cli\Commands::register();
        Health\Hooks::register();
        Admin\SettingsPage::register();
        // Its rule has to go with the plugin in any case.
        Server\Hooks::register();
        if (!Requirements::are_met()) {
            add_action('all_admin_notices', Requirements::show_notice(...));

            return;
        }

        Editor\Hooks::register();
        Library\Events\Hooks::register();
        Sizes\Hooks::register();
        Queue\Hooks::register();
        Delivery\Hooks::register();
        Urls\Hooks::register();
        Admin\Hooks::register();
    }
}
