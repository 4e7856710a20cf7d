<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Settings;

/**
 * Holds the template's output back, so that one pass sees every image with all that is around it.
 *
 * @internal
 */
final class WholePage
{
    private static bool $is_open = false;

    private static string $held = '';

    /** Caches open their buffers earlier and core its own later, so we come after core and before the cache. */
    public static function open(mixed $template): mixed
    {
        if (
            !self::$is_open
            && Settings::current()->whole_page
            && Request::is_web_page()
            && !Fragments::is_being_sent()
        ) {
            self::$is_open = ob_start(self::handle(...));
        }

        return $template;
    }

    public static function is_open(): bool
    {
        return self::$is_open;
    }

    /** A flushed part may end inside a tag or a script, so it waits for the rest. */
    private static function handle(string $output, int $phase): string
    {
        self::$held .= ($phase & PHP_OUTPUT_HANDLER_CLEAN) === 0 ? $output : '';
        if (($phase & PHP_OUTPUT_HANDLER_FINAL) === 0) {
            return '';
        }
        [$html, self::$held, self::$is_open] = [self::$held, '', false];
        Choices::leave_loop();

        return self::is_html() ? Rewriter::rewrite_page($html) : $html;
    }

    /** A template can be a calendar or a download, and one that states its length must keep it. */
    private static function is_html(): bool
    {
        return preg_grep('#^content-(type:(?!\s*text/html)|length:|encoding:)#i', headers_list()) === [];
    }
}
