<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Overview;

use Ferrotype\Plugin\Admin\Tabs;
use Ferrotype\Plugin\Admin\Untranslated;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * The overview, at Media › Optimise. It makes no query of its own: `assets/overview.js` fills it in from `Routes`,
 * and an element with `data-text` gets that text of the `Report`.
 *
 * @internal
 */
final class Page
{
    public const CAPABILITY = 'manage_options';

    private const HANDLE = 'ferrotype-overview';

    public static function url(): string
    {
        return admin_url('upload.php?page=' . Tabs::OVERVIEW);
    }

    public static function add_to_menu(): void
    {
        $hook = add_media_page(
            __('Ferrotype Overview', 'ferrotype'),
            __('Optimise', 'ferrotype'),
            self::CAPABILITY,
            Tabs::OVERVIEW,
            self::show(...),
        );
        if ($hook !== false) {
            add_action("load-{$hook}", Welcome::end(...), 10, 0);
            add_action("admin_print_styles-{$hook}", self::enqueue(...), 10, 0);
        }
    }

    public static function add_plugin_link(mixed $links): mixed
    {
        $link = sprintf('<a href="%s">%s</a>', esc_url(self::url()), esc_html__('Overview', 'ferrotype'));

        return is_array($links) && current_user_can(self::CAPABILITY) ? ['overview' => $link] + $links : $links;
    }

    private static function enqueue(): void
    {
        Untranslated::enqueue();
        wp_enqueue_style(self::HANDLE, plugins_url('assets/overview.css', FILE), [], VERSION);
        $needs = ['wp-a11y', 'wp-api-fetch', 'wp-i18n'];
        wp_enqueue_script(self::HANDLE, plugins_url('assets/overview.js', FILE), $needs, VERSION, true);
        wp_set_script_translations(self::HANDLE, 'ferrotype');
    }

    private static function show(): void
    {
        printf('<div class="wrap ferrotype-overview"><h1>%s</h1>', esc_html__('Ferrotype', 'ferrotype'));
        Tabs::show(Tabs::OVERVIEW);
        echo '<div id="ferrotype-error" class="notice notice-error inline" role="alert" hidden><p></p></div>';
        printf('<div id="ferrotype-health"><p>%s</p></div>', esc_html__(
            'Checking that everything works…',
            'ferrotype',
        ));
        echo '<div class="ferrotype-cards">';
        self::show_library();
        self::show_saving();
        echo '</div>';
        self::show_failures();
        echo '</div>';
    }

    private static function show_library(): void
    { ?>
        <div class="card">
            <h2><?= esc_html__('Your media library', 'ferrotype') ?></h2>
            <p class="ferrotype-headline" id="ferrotype-coverage" data-text="coverage"><?= esc_html__(
                'Counting…',
                'ferrotype',
            ) ?></p>
            <progress id="ferrotype-progress" aria-labelledby="ferrotype-coverage" hidden></progress>
            <p data-text="outlook" hidden></p>
            <p data-text="disk_needed" hidden></p>
            <div class="notice notice-warning notice-alt inline" id="ferrotype-pause" hidden><p data-text="pause"></p></div>
            <p class="ferrotype-actions">
                <button type="button" id="ferrotype-start" class="button" data-text="start" hidden></button>
                <button type="button" id="ferrotype-stop" class="button" hidden><?= esc_html__(
                    'Stop',
                    'ferrotype',
                ) ?></button>
                <span id="ferrotype-status" tabindex="-1"></span>
                <button type="button" id="ferrotype-all" class="button-link" hidden><?= esc_html__(
                    'Go over all images again',
                    'ferrotype',
                ) ?></button>
            </p>
            <p class="description" data-text="hint" hidden></p>
            <ul id="ferrotype-reasons" hidden></ul>
        </div>
        <?php }

    private static function show_saving(): void
    {
        $check = menu_page_url(Tabs::CHECK, false);
        ?>
        <div class="card" id="ferrotype-saving">
            <h2><?= esc_html__('What visitors save', 'ferrotype') ?></h2>
            <p class="ferrotype-headline" data-text="saving" hidden></p>
            <dl id="ferrotype-bars" hidden>
                <dt><?= esc_html__('Before', 'ferrotype') ?></dt>
                <dd><span class="ferrotype-bar"><span></span></span><span><bdi data-text="before"></bdi></span></dd>
                <dt><?= esc_html__('After', 'ferrotype') ?></dt>
                <dd><span class="ferrotype-bar"><span id="ferrotype-after"></span></span><span><bdi data-text="after"></bdi></span></dd>
            </dl>
            <p data-text="basis" hidden></p>
            <p data-text="disk" hidden></p>
            <?php if ($check !== ''): ?>
                <p><a href="<?= esc_url($check) ?>"><?= esc_html__(
                    'Measure it on one of your pages',
                    'ferrotype',
                ) ?></a></p>
            <?php endif; ?>
        </div>
        <?php
    }

    private static function show_failures(): void
    { ?>
        <div id="ferrotype-failures" hidden>
            <h2><?= esc_html__('Images that could not be optimised', 'ferrotype') ?></h2>
            <table class="widefat fixed striped">
                <thead>
                    <tr>
                        <th scope="col"><?= esc_html__('File', 'ferrotype') ?></th>
                        <th scope="col"><?= esc_html__('Cause', 'ferrotype') ?></th>
                    </tr>
                </thead>
                <tbody id="ferrotype-failure-rows"></tbody>
            </table>
            <p id="ferrotype-more" class="description" hidden><?= esc_html__(
                'These are the newest. "wp ferrotype status --failures" lists them all.',
                'ferrotype',
            ) ?></p>
        </div>
        <?php }
}
