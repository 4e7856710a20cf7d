<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Storage\Records;

/**
 * Tells a web page from the other things that WordPress renders content for.
 *
 * @internal
 */
final class Request
{
    /** The official plugin has the first function, AMP for WP the second, and smaller ones the third. */
    private const AMP_TESTS = ['amp_is_request', 'ampforwp_is_amp_endpoint', 'is_amp_endpoint'];

    /** Whether what is rendered now may be for a page. Admin screens, Ajax, cron and WP-CLI never reach a template. */
    public static function is_web_page(): bool
    {
        $is_in_template = (did_filter('template_include') > 0 || did_action('wp_head') > 0) && !did_action('shutdown');

        return $is_in_template && self::sends_html() && !self::is_making_a_summary();
    }

    /** A template can also be a download, a stream or JSON. Only a page has a head, and a block template always has. */
    public static function has_head(): bool
    {
        $template = Records::text($GLOBALS['template'] ?? null);

        return did_action('wp_head') > 0 || str_ends_with($template, '/template-canvas.php');
    }

    /** A response that states its length must keep it, and the page check's plain one must stay plain. */
    public static function sends_html(): bool
    {
        $is_job = wp_doing_cron() || did_action('action_scheduler_before_execute') > 0;
        $other = '#^content-(type:(?!\s*text/html)|disposition:\s*attachment|length:|encoding:)#i';
        $is_left_alone = $is_job || is_admin() || PageView::current()->is_plain;

        return !$is_left_alone && !self::is_for_a_program() && preg_grep($other, headers_list()) === [];
    }

    private static function is_for_a_program(): bool
    {
        return self::is_amp() || is_feed() || is_trackback() || wp_is_rest_endpoint();
    }

    private static function is_amp(): bool
    {
        $says_so = static fn(string $test): bool => is_callable($test) && Records::flag($test());

        return did_action('wp') > 0 && array_filter(self::AMP_TESTS, $says_so) !== [];
    }

    /** Social tags and excerpts are cut from rendered content. */
    private static function is_making_a_summary(): bool
    {
        return doing_action('wp_head') || doing_filter('get_the_excerpt');
    }
}
