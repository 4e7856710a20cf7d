<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Events;

/**
 * The attachment whose sub-sizes core is making. Core saves its metadata after each one, and those saves are no news.
 *
 * State between hooks: set on `big_image_size_threshold`, read on `wp_update_attachment_metadata`, and reset on
 * `wp_generate_attachment_metadata`.
 *
 * @internal
 */
final class Generation
{
    private static ?int $id = null;

    public static function starts(int $id): void
    {
        self::$id = $id;
    }

    public static function ends(): void
    {
        self::$id = null;
    }

    public static function is_of(int $id): bool
    {
        return self::$id === $id;
    }
}
