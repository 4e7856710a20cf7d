<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Overview;

use const Ferrotype\Plugin\FILE;

/**
 * The notice that leads to the overview. A site shows it until told not to, rather than from an activation hook, which
 * reaches only one site of a network, and none that is made later.
 *
 * @internal
 */
final class Welcome
{
    public const DISMISS_ACTION = 'ferrotype_dismiss_welcome';

    private const OPTION = 'ferrotype_welcomed';

    private const SCREENS = ['dashboard', 'plugins', 'upload'];

    public static function show(): void
    {
        $screen = get_current_screen()->id ?? '';
        $is_of_network = $screen === 'plugins-network' && is_plugin_active_for_network(plugin_basename(FILE));
        if (
            !$is_of_network && !in_array($screen, self::SCREENS, true)
            || !current_user_can(Page::CAPABILITY)
            || get_option(self::OPTION) !== false
        ) {
            return;
        }
        $text = $is_of_network
            ? __(
                'It makes new uploads lighter by itself. For the images that are there already, each site has an overview under Media › Optimise.',
                'ferrotype',
            )
            : __(
                'It makes new uploads lighter by itself. The images that you already have are one step away.',
                'ferrotype',
            );
        $html = sprintf(
            '<p><strong>%s</strong> %s</p><p><a class="button button-primary" href="%s">%s</a></p>'
            . '<a class="notice-dismiss" style="text-decoration:none" href="%s"><span class="screen-reader-text">%s</span></a>',
            esc_html__('Ferrotype is active.', 'ferrotype'),
            esc_html($text),
            esc_url(Page::url()),
            esc_html__('Optimise your images', 'ferrotype'),
            esc_url(wp_nonce_url(admin_url('admin-post.php?action=' . self::DISMISS_ACTION), self::DISMISS_ACTION)),
            esc_html__('Dismiss Ferrotype’s notice', 'ferrotype'),
        );
        wp_admin_notice($html, [
            'type' => 'info',
            'id' => 'ferrotype-welcome',
            'dismissible' => true,
            'paragraph_wrap' => false,
        ]);
    }

    public static function dismiss(): void
    {
        check_admin_referer(self::DISMISS_ACTION);
        if (!current_user_can(Page::CAPABILITY)) {
            wp_die(esc_html__('Sorry, you are not allowed to dismiss this notice.', 'ferrotype'), 403);
        }
        self::end();
        wp_safe_redirect(wp_get_referer() ?: admin_url());
    }

    public static function end(): void
    {
        add_option(self::OPTION, 1, autoload: false);
    }
}
