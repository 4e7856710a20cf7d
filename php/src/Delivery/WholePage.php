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

    private static int $level = 0;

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
            self::$is_open = ob_start(self::hold(...));
            self::$level = ob_get_level();
            // Before the plugins that gather every buffer at the end, or else before core flushes them all.
            add_action('shutdown', self::close_unless_covered(...), PHP_INT_MIN, 0);
            add_action('shutdown', self::close(...), 0, 0);
        }

        return $template;
    }

    public static function is_open(): bool
    {
        return self::$is_open;
    }

    /** Whoever opened a buffer without a handler after ours will come back for it. */
    private static function close_unless_covered(): void
    {
        if (!in_array('default output handler', array_slice(ob_list_handlers(), self::$level), true)) {
            self::close();
        }
    }

    /** Not in the buffer's handler: there, any filter that buffers output of its own would be a fatal error. */
    private static function close(): void
    {
        while (self::is_open() && ob_get_level() > self::$level) {
            if (!ob_end_flush()) {
                return;
            }
        }
        if (!self::is_open()) {
            return;
        }
        $html = self::$held . (string) ob_get_clean();
        Choices::leave_loop();
        // @mago-expect lint:no-unescaped-output
        echo self::is_html() ? Rewriter::rewrite_page($html) : $html;
    }

    /** A flushed part may end inside a tag or a script, so it waits for the rest. If others end the buffer, all goes as it is. */
    private static function hold(string $output, int $phase): string
    {
        self::$held .= ($phase & PHP_OUTPUT_HANDLER_CLEAN) === 0 ? $output : '';
        if (($phase & PHP_OUTPUT_HANDLER_FINAL) === 0) {
            return '';
        }
        [$html, self::$held, self::$is_open] = [self::$held, '', false];

        return $html;
    }

    /** A template can be a calendar or a download, and one that states its length must keep it. */
    private static function is_html(): bool
    {
        return preg_grep('#^content-(type:(?!\s*text/html)|length:|encoding:)#i', headers_list()) === [];
    }
}
