<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Settings;

/**
 * Holds a page back from `get_header` or `wp_head` on, so that one pass sees every image with all that is around it.
 *
 * No earlier moment tells a page from a download or a stream, and those must meet no buffer at all: `readfile` hands
 * a buffer the whole file at once, and `flush` passes it by.
 *
 * @internal
 */
final class WholePage
{
    /** A longer page is let go as core made it, so that memory stays bounded. */
    private const MAX_BYTES = 4 << 20;

    /** What PHP calls a buffer that has no handler. */
    private const PLAIN_BUFFER = 'default output handler';

    /** Caches have opened their buffers by now, so they will store what we write. */
    public static function expect(mixed $template): mixed
    {
        $buffer = PageBuffer::current();
        if (!$buffer->is_open && Settings::current()->whole_page && !Fragments::is_being_sent()) {
            $buffer->level = ob_get_level();
        }

        return $template;
    }

    /** Whether what is rendered now will be part of the pass over the whole page. */
    public static function takes_all(): bool
    {
        return PageBuffer::current()->level !== null;
    }

    /** Whether another's handler will get what is rendered now first. It may hide the images from us, as a lazy loader does. */
    public static function is_filtered(): bool
    {
        return array_intersect(self::handlers_above(), PageBuffer::current()->filters) !== [];
    }

    /** For `wp_head`. What has opened a buffer over ours since `get_header` means to filter the page. */
    public static function open_at_head(): void
    {
        self::open();
        PageBuffer::current()->filters = array_diff(self::handlers_above(), [self::PLAIN_BUFFER]);
    }

    public static function open(): void
    {
        $buffer = PageBuffer::current();
        if ($buffer->level === null || $buffer->is_open) {
            return;
        }
        // A template engine may be collecting the page. Its buffers must stay on top, where it will look for them.
        $above = self::handlers_above();
        if (!Request::sends_html() || array_diff($above, [self::PLAIN_BUFFER]) !== []) {
            $buffer->level = null;

            return;
        }
        $collected = array_map(static fn(): string => (string) ob_get_clean(), $above);
        $buffer->is_open = ob_start(self::hold(...), self::MAX_BYTES);
        $buffer->level = ob_get_level();
        foreach (array_reverse($collected) as $output) {
            ob_start();
            // @mago-expect lint:no-unescaped-output
            echo $output;
        }
        // Before the plugins that gather every buffer at the end, or else before core flushes them all.
        add_action('shutdown', self::close_unless_covered(...), PHP_INT_MIN, 0);
        add_action('shutdown', self::close(...), 0, 0);
    }

    /** Whoever opened a buffer without a handler after ours will come back for it. */
    private static function close_unless_covered(): void
    {
        if (!in_array(self::PLAIN_BUFFER, self::handlers_above(), true)) {
            self::close();
        }
    }

    /** @return list<string> */
    private static function handlers_above(): array
    {
        return array_slice(ob_list_handlers(), PageBuffer::current()->level ?? PHP_INT_MAX);
    }

    /** Not in the buffer's handler: there, any filter that buffers output of its own would be a fatal error. */
    private static function close(): void
    {
        $buffer = PageBuffer::current();
        while (ob_get_level() > ($buffer->level ?? PHP_INT_MAX)) {
            if (!ob_end_flush()) {
                return;
            }
        }
        if (!self::takes_all() || $buffer->held === null) {
            return;
        }
        $output = $buffer->held . (string) ob_get_clean();
        Queries::current()->leave_loop();
        // A template may call `wp_head` only to put its output into JSON.
        $is_page = Request::sends_html() && Request::has_head() && preg_match('/^\s*+[{["]/', $output) !== 1;
        // @mago-expect lint:no-unescaped-output
        echo $is_page ? Rewriter::rewrite_page($output) : $output;
    }

    /** A flushed part may end inside a tag or a script, so it waits for the rest. If others end the buffer, all goes as it is. */
    private static function hold(string $output, int $phase): string
    {
        $buffer = PageBuffer::current();
        $output = ($buffer->held ?? '') . (($phase & PHP_OUTPUT_HANDLER_CLEAN) === 0 ? $output : '');
        if (($phase & PHP_OUTPUT_HANDLER_FINAL) !== 0) {
            $buffer->reset();

            return $output;
        }
        $buffer->held = $buffer->held !== null && strlen($output) < self::MAX_BYTES ? $output : null;

        return $buffer->held === null ? $output : '';
    }
}
