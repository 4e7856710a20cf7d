<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

/**
 * Marks work of our own that passes through core's hooks, so that it is not taken for a change and queued again.
 *
 * State between hooks: read on `big_image_size_threshold`, `wp_generate_attachment_metadata` and
 * `wp_update_attachment_metadata`. It is reset when `run` returns or throws.
 *
 * @internal
 */
final class OwnWork
{
    private static bool $is_running = false;

    /**
     * @template T
     * @param callable(): T $work
     * @return T
     */
    public static function run(callable $work): mixed
    {
        [$before, self::$is_running] = [self::$is_running, true];
        try {
            return $work();
        } finally {
            self::$is_running = $before;
        }
    }

    public static function is_running(): bool
    {
        return self::$is_running;
    }
}
