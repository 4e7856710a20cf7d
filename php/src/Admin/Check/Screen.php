<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Check;

use Ferrotype\Plugin\Admin\SettingsForm\Control;
use Ferrotype\Plugin\Admin\SettingsPage;
use Ferrotype\Plugin\Admin\Tabs;
use Ferrotype\Plugin\Admin\Untranslated;
use Ferrotype\Plugin\Server\Tickets;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * Media › Check a page. Its scripts fill it in.
 *
 * @internal
 */
final class Screen
{
    /** In `assets/check`. Each uses those before it. */
    private const SCRIPTS = ['address', 'read', 'load', 'compare', 'run', 'notes', 'report', 'picker', 'screen'];

    public static function add_to_menu(): void
    {
        $title = __('Check a page', 'ferrotype');
        $hook = add_media_page($title, $title, Hooks::CAPABILITY, Tabs::CHECK, self::show(...));
        if ($hook !== false) {
            add_action("admin_print_styles-{$hook}", self::enqueue(...), 10, 0);
        }
    }

    private static function enqueue(): void
    {
        Untranslated::enqueue();
        wp_enqueue_style('ferrotype-check', plugins_url('assets/check/screen.css', FILE), [], VERSION);
        $needs = ['wp-a11y', 'wp-api-fetch', 'wp-i18n'];
        foreach (self::SCRIPTS as $name) {
            $handle = "ferrotype-check-{$name}";
            wp_enqueue_script($handle, plugins_url("assets/check/{$name}.js", FILE), $needs, VERSION, true);
            wp_set_script_translations($handle, 'ferrotype');
            $needs = [$handle];
        }
        $site = wp_json_encode(['site' => self::site()], JSON_HEX_TAG);
        wp_add_inline_script('ferrotype-check-' . self::SCRIPTS[0], "window.ferrotypeCheck = {$site};", 'before');
    }

    /** @return array<string, mixed> `Site` in `stubs/js/check.d.ts`. */
    private static function site(): array
    {
        $settings = Settings::current();

        return [
            'home' => home_url('/'),
            // A translation plugin adds the current language to the address above.
            'root' => trailingslashit(Records::text(get_option('home'))),
            'nonce' => Load::nonce(),
            'exclusions' => $settings->exclusions,
            'gatedFolder' => $settings->server_delivery ? Tickets::open_folder() : null,
            'isWholePage' => $settings->whole_page,
            'serverSetting' => SettingsPage::url() . '#' . Control::id_of('server_delivery'),
        ];
    }

    private static function show(): void
    { ?>
        <div class="wrap ferrotype-check">
            <h1><?= esc_html__('Ferrotype', 'ferrotype') ?></h1>
            <?php Tabs::show(Tabs::CHECK); ?>
            <noscript><p><?= esc_html__(
                'The check runs in your browser, and needs JavaScript.',
                'ferrotype',
            ) ?></p></noscript>
            <form id="ferrotype-check-form" class="card hide-if-no-js">
                <p><?= esc_html__(
                    'Your browser loads a page with and without Ferrotype, as a phone and as a desktop, and compares the two. Keep this tab in front until it is done.',
                    'ferrotype',
                ) ?></p>
                <label for="ferrotype-check-search"><?= esc_html__(
                    'Search for a page, or paste its address',
                    'ferrotype',
                ) ?></label>
                <input type="search" id="ferrotype-check-search" dir="auto" autocomplete="off" spellcheck="false">
                <fieldset id="ferrotype-check-pages" aria-label="<?= esc_attr__(
                    'Page to check',
                    'ferrotype',
                ) ?>"></fieldset>
                <p class="ferrotype-check-actions">
                    <button id="ferrotype-check-start" class="button button-primary"><?= esc_html__(
                        'Check this page',
                        'ferrotype',
                    ) ?></button>
                    <button type="button" id="ferrotype-check-stop" class="button" hidden><?= esc_html__(
                        'Stop',
                        'ferrotype',
                    ) ?></button>
                    <span class="spinner"></span>
                    <span id="ferrotype-check-status" role="status"></span>
                </p>
            </form>
            <div id="ferrotype-check-error" class="notice notice-error inline" role="alert" hidden><p></p></div>
            <div id="ferrotype-check-report" hidden></div>
        </div>
        <?php }
}
