<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use WP_Site;

use const Ferrotype\Plugin\FILE;

/**
 * These are registered with or without the engine, so that the rule always goes with the plugin.
 *
 * @internal
 */
final class Hooks
{
    public static function register(): void
    {
        foreach (['add_option_', 'update_option_', 'delete_option_'] as $change) {
            add_action($change . Settings::OPTION, self::settings_saved(...), 10, 0);
        }
        add_action(Setup::HOOK, Setup::check(...), 10, 0);
        // Core runs this once a day on every site.
        add_action('wp_scheduled_delete', Setup::check_soon(...), 10, 0);
        register_activation_hook(FILE, self::activated(...));
        register_deactivation_hook(FILE, self::deactivated(...));
        add_action('wp_uninitialize_site', self::site_goes(...), 9);

        add_action('added_post_meta', Issuing::meta_saved(...), 10, 3);
        add_action('updated_post_meta', Issuing::meta_saved(...), 10, 3);
        add_filter('wp_delete_file', Issuing::file_goes(...), PHP_INT_MAX);
    }

    /** Under `switch_to_blog`, core gives the addresses of the site that the request began in. */
    private static function settings_saved(): void
    {
        $is_switched = is_multisite() && ms_is_switched();
        $is_switched && Settings::current()->server_delivery ? Setup::check_soon() : Setup::check();
    }

    private static function activated(mixed $is_network_wide = false): void
    {
        self::settings_saved();
        self::in_sites(Records::flag($is_network_wide) ? self::network_sites() : [], Setup::check_soon(...));
    }

    private static function deactivated(mixed $is_network_wide = false): void
    {
        $open = Records::flag($is_network_wide) ? Tickets::open_sites() : [];
        $is_in_network = static fn(int $site): bool => get_site($site)?->network_id === get_current_network_id();
        self::in_sites(array_filter($open, $is_in_network), Setup::stop(...));
        Setup::stop();
    }

    private static function site_goes(mixed $site): void
    {
        self::in_sites($site instanceof WP_Site ? [$site->id] : [], Setup::stop(...));
    }

    /** @return list<int> */
    private static function network_sites(): array
    {
        /** @var list<int> */
        return wp_is_large_network() ? [] : get_sites(['fields' => 'ids', 'number' => 0]);
    }

    /**
     * @param array<int> $sites
     * @param callable(): void $work
     */
    private static function in_sites(array $sites, callable $work): void
    {
        foreach ($sites as $site) {
            switch_to_blog($site);
            $work();
            restore_current_blog();
        }
    }
}
