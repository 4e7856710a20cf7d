<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * Media › Optimise. `assets/bulk.js` fills it in.
 *
 * @internal
 */
final class BulkPage
{
    public static function add_to_menu(): void
    {
        $hook = add_media_page(
            __('Optimise Images', 'ferrotype'),
            __('Optimise', 'ferrotype'),
            SettingsPage::CAPABILITY,
            Tabs::OVERVIEW,
            self::show(...),
        );
        if ($hook !== false) {
            add_action("admin_print_styles-{$hook}", self::enqueue(...), 10, 0);
        }
    }

    private static function enqueue(): void
    {
        wp_enqueue_style('ferrotype-bulk', plugins_url('assets/bulk.css', FILE), [], VERSION);
        wp_enqueue_script(
            'ferrotype-bulk',
            plugins_url('assets/bulk.js', FILE),
            ['wp-a11y', 'wp-api-fetch', 'wp-i18n'],
            VERSION,
            true,
        );
        wp_set_script_translations('ferrotype-bulk', 'ferrotype');
    }

    private static function show(): void
    {
        $figures = [
            'images' => __('Images', 'ferrotype'),
            'optimised' => __('Optimised', 'ferrotype'),
            'queued' => __('Queued', 'ferrotype'),
            'failed' => __('Failed', 'ferrotype'),
            'saved' => __('Saved', 'ferrotype'),
        ];
        ?>
        <div class="wrap ferrotype-bulk">
            <h1><?= esc_html(get_admin_page_title()) ?></h1>
            <?php Tabs::show(Tabs::OVERVIEW); ?>
            <div id="ferrotype-error" class="notice notice-error inline" role="alert" hidden><p></p></div>
            <div class="card">
                <dl>
                    <?php foreach ($figures as $name => $label): ?>
                        <div><dt><?= esc_html($label) ?></dt><dd id="ferrotype-<?= esc_attr($name) ?>">–</dd></div>
                    <?php endforeach; ?>
                </dl>
                <p><?= esc_html__(
                    'Makes the sizes, modern formats and placeholders that images lack. Uploads and old files stay as they are. The work goes on if you close this page.',
                    'ferrotype',
                ) ?></p>
                <progress id="ferrotype-progress" aria-labelledby="ferrotype-status" hidden></progress>
                <p class="ferrotype-actions">
                    <button type="button" id="ferrotype-start" class="button button-primary" disabled><?= esc_html__(
                        'Optimise all images',
                        'ferrotype',
                    ) ?></button>
                    <button type="button" id="ferrotype-stop" class="button" disabled><?= esc_html__(
                        'Stop',
                        'ferrotype',
                    ) ?></button>
                    <span id="ferrotype-status"></span>
                </p>
            </div>
            <div id="ferrotype-failures" hidden>
                <h2><?= esc_html__('Failures', 'ferrotype') ?></h2>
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
        </div>
        <?php
    }
}
