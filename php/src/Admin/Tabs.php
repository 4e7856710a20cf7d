<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

/**
 * The tabs that join the plugin's pages, which are in two of core's menus.
 *
 * @internal
 */
final class Tabs
{
    public const OVERVIEW = 'ferrotype-optimise';

    public const CHECK = 'ferrotype-check';

    public const SETTINGS = 'ferrotype';

    /**
     * Prints them, for under a page's heading. Core puts notices after them.
     *
     * @param self::OVERVIEW|self::CHECK|self::SETTINGS $current
     */
    public static function show(string $current): void
    {
        $titles = [
            self::OVERVIEW => __('Overview', 'ferrotype'),
            self::CHECK => __('Check a page', 'ferrotype'),
            self::SETTINGS => __('Settings', 'ferrotype'),
        ];
        printf('<nav class="nav-tab-wrapper wp-clearfix" aria-label="%s">', esc_attr__('Ferrotype', 'ferrotype'));
        foreach ($titles as $slug => $title) {
            // A page that is not in this user's menu has no address.
            $url = menu_page_url($slug, false);
            if ($url !== '') {
                printf(
                    $slug === $current
                        ? '<a href="%s" class="nav-tab nav-tab-active" aria-current="page">%s</a>'
                        : '<a href="%s" class="nav-tab">%s</a>',
                    esc_url($url),
                    esc_html($title),
                );
            }
        }
        echo '</nav><hr class="wp-header-end">';
    }
}
