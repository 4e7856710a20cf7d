<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Urls;

use Ferrotype\Exception;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Settings;
use WP_Site;

use const Ferrotype\Plugin\FILE;

/** @internal */
final class Hooks
{
    private const SCREEN_COOKIE_SCRIPT = 'document.cookie="ferrotype_screen="+Math.round(screen.width*devicePixelRatio)+";path=/;samesite=lax"';

    public static function register(): void
    {
        self::serve_stray_request();

        foreach (['add', 'update', 'delete'] as $change) {
            add_action("{$change}_option_" . Settings::OPTION, self::follow_settings(...));
        }
        add_filter('pre_update_option_' . Settings::OPTION, Defaults::refuse_unusable(...), 10, 2);
        register_activation_hook(FILE, self::follow_settings(...));
        register_deactivation_hook(FILE, self::deactivate(...));
        add_action('wp_uninitialize_site', static fn(WP_Site $site) => Service::withdraw($site->id));
        add_filter('wp_delete_file', self::forget_file(...), PHP_INT_MAX);
        add_action('send_headers', self::ask_for_hints(...));
        add_action('wp_head', self::print_screen_cookie(...), 1);
    }

    /** A server without our rule hands these URLs to WordPress. The answer is the same, only slower. */
    private static function serve_stray_request(): void
    {
        // @mago-expect lint:validated-sanitized-input
        $path = explode('?', $_SERVER['REQUEST_URI'] ?? '')[0];
        if (str_contains($path, Endpoint::PATH)) {
            Endpoint::serve(WP_PLUGIN_DIR);
            exit();
        }
    }

    private static function follow_settings(): void
    {
        $settings = Settings::current();
        if ($settings->url_source !== 'service' || !Service::publish($settings)) {
            Service::withdraw(get_current_blog_id());
        }
    }

    private static function deactivate(mixed $network_wide = false): void
    {
        $is_network = is_multisite() && $network_wide === true;
        /** @var list<int> $sites */
        $sites = $is_network ? get_sites(['fields' => 'ids', 'number' => 0]) : [get_current_blog_id()];
        array_map(Service::withdraw(...), $sites);
    }

    private static function forget_file(mixed $file): mixed
    {
        if (is_string($file) && Settings::current()->url_source === 'service') {
            try {
                Engines::current()->forget_cached_images(Service::storage(), $file);
            } catch (Exception $failure) {
                // The service does not send what was made from a file that is gone, and drops it in time.
                wp_trigger_error(__METHOD__, $failure->getMessage());
            }
        }

        return $file;
    }

    private static function ask_for_hints(): void
    {
        if (Settings::current()->device_hints && !headers_sent()) {
            header('Accept-CH: Sec-CH-Width, Sec-CH-Viewport-Width, Sec-CH-DPR', replace: false);
        }
    }

    private static function print_screen_cookie(): void
    {
        if (Settings::current()->device_hints) {
            wp_print_inline_script_tag(self::SCREEN_COOKIE_SCRIPT);
        }
    }
}
