<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use Ferrotype\Plugin\Admin\Comparison\Route;
use Ferrotype\Plugin\Admin\Comparison\Viewer;
use Ferrotype\Plugin\Admin\SettingsForm\Form;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Settings;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * Settings › Ferrotype. Core's `options.php` checks the capability and the nonce.
 *
 * @internal
 */
final class SettingsPage
{
    public const CAPABILITY = 'manage_options';

    private const SLUG = 'ferrotype';

    /** The page is there without an engine too. */
    public static function register(): void
    {
        add_action('rest_api_init', Route::register(...), 10, 0);
        add_action('admin_menu', self::add_to_menu(...), 10, 0);
        add_action('admin_init', self::register_setting(...), 10, 0);
        add_filter('plugin_action_links_' . plugin_basename(FILE), self::add_plugin_link(...));
    }

    public static function url(): string
    {
        return admin_url('options-general.php?page=' . self::SLUG);
    }

    /** The page with this attachment in its comparison. */
    public static function comparison_url(int $id): string
    {
        return self::url() . "&image={$id}";
    }

    private static function add_to_menu(): void
    {
        $hook = add_options_page(
            __('Ferrotype Settings', 'ferrotype'),
            __('Ferrotype', 'ferrotype'),
            self::CAPABILITY,
            self::SLUG,
            self::show(...),
        );
        if ($hook !== false) {
            add_action("admin_print_styles-{$hook}", self::enqueue(...), 10, 0);
        }
    }

    private static function register_setting(): void
    {
        register_setting(self::SLUG, Settings::OPTION, ['type' => 'object', 'sanitize_callback' => Form::read(...)]);
    }

    private static function add_plugin_link(mixed $links): mixed
    {
        $link = sprintf('<a href="%s">%s</a>', esc_url(self::url()), esc_html__('Settings', 'ferrotype'));

        return is_array($links) && current_user_can(self::CAPABILITY) ? ['settings' => $link] + $links : $links;
    }

    private static function enqueue(): void
    {
        Untranslated::enqueue();
        wp_enqueue_style('ferrotype-settings', plugins_url('assets/settings/form.css', FILE), [], VERSION);
        wp_add_inline_style('ferrotype-settings', Form::css());
        Viewer::enqueue();
    }

    private static function show(): void
    {
        printf('<div class="wrap ferrotype-settings"><h1>%s</h1>', esc_html__('Ferrotype', 'ferrotype'));
        Tabs::show(Tabs::SETTINGS);
        printf('<form method="post" action="%s">', esc_url(admin_url('options.php')));
        settings_fields(self::SLUG);
        // @mago-expect lint:no-unescaped-output
        echo Form::html(Settings::current());
        submit_button();
        echo '</form>';
        if (Requirements::are_met()) {
            printf('<p id="ferrotype-engine" class="description">%s</p>', esc_html(Requirements::engine_in_use()));
        }
        echo '</div>';
    }
}
