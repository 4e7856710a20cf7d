<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Media;

use Ferrotype\Plugin\Admin\SettingsPage;
use Ferrotype\Plugin\Library\Records\Attachment;
use WP_Post;

/**
 * "Compare qualities", which opens an image in the comparison on the settings page.
 *
 * @internal
 */
final class ComparisonLink
{
    public static function add_to_row(mixed $actions, mixed $post): mixed
    {
        if (!is_array($actions) || !$post instanceof WP_Post || !self::is_offered($post->ID)) {
            return $actions;
        }
        $url = SettingsPage::comparison_url($post->ID);

        return $actions + ['ferrotype-compare' => sprintf('<a href="%s">%s</a>', esc_url($url), self::label())];
    }

    /** In a new tab, since the page may have changes that are not saved. */
    public static function beside_work(int $id): string
    {
        return self::is_offered($id)
            ? sprintf(
                '<div class="ferrotype-compare-link"><a href="%s" target="_blank">%s<span class="screen-reader-text"> %s</span></a></div>',
                esc_url(SettingsPage::comparison_url($id)),
                self::label(),
                esc_html__('(opens in a new tab)', 'ferrotype'),
            )
            : '';
    }

    private static function is_offered(int $id): bool
    {
        return (
            current_user_can(SettingsPage::CAPABILITY)
            && Attachment::is_ours($id)
            && get_post_status($id) !== 'trash'
        );
    }

    private static function label(): string
    {
        return esc_html__('Compare qualities', 'ferrotype');
    }
}
