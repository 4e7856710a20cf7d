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
    public static function is_web_page(): bool
    {
        return self::has_reached_template() && !self::is_for_a_program() && !self::is_making_a_summary();
    }

    /** Browsers say so when they ask for a page, but a cache would hand that page to the next one too. */
    public static function shows_avif(): bool
    {
        // @mago-expect lint:validated-sanitized-input
        $accepted = $_SERVER['HTTP_ACCEPT'] ?? '';

        return str_contains($accepted, 'image/avif') && !(defined('WP_CACHE') && Records::flag(constant('WP_CACHE')));
    }

    /** Tells caches of a page that only a browser with AVIF can show. Any other page suits everyone. */
    public static function vary_for(string $html): void
    {
        if (self::shows_avif() && !headers_sent() && preg_match('/<img\s[^>]*\.avif/', $html) === 1) {
            header('Vary: Accept', false);
        }
    }

    /** Admin screens, Ajax, XML-RPC and cron never get this far. WP-CLI is let in to show what a visitor would get. */
    private static function has_reached_template(): bool
    {
        $is_job = wp_doing_cron() || did_action('action_scheduler_before_execute') > 0;

        return (did_action('template_redirect') > 0 || defined('WP_CLI')) && !$is_job;
    }

    private static function is_for_a_program(): bool
    {
        // @mago-expect analysis:non-existent-function
        $is_amp = function_exists('amp_is_request') && did_action('wp') > 0 && amp_is_request() === true;

        return $is_amp || is_feed() || is_trackback() || wp_is_rest_endpoint();
    }

    /** Social tags and excerpts are cut from rendered content. */
    private static function is_making_a_summary(): bool
    {
        return doing_action('wp_head') || doing_filter('get_the_excerpt');
    }
}
