<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Plugin\Storage\Records;

/**
 * How the last work on an attachment ended, under meta keys that a query can count and add up.
 *
 * @internal
 */
final class Status
{
    /** Present once the attachment has everything that it should have. */
    public const SAVED_KEY = '_ferrotype_saved';

    public const FAILURE_KEY = '_ferrotype_failure';

    public static function completed(int $id, int $bytes_saved): void
    {
        Records::store($id, self::SAVED_KEY, (string) $bytes_saved);
        Records::remove($id, self::FAILURE_KEY);
    }

    public static function failed(int $id, string $cause): void
    {
        Records::store($id, self::FAILURE_KEY, wp_check_invalid_utf8($cause, true));
        Records::remove($id, self::SAVED_KEY);
    }

    public static function pending(int $id): void
    {
        Records::remove($id, self::SAVED_KEY);
        Records::remove($id, self::FAILURE_KEY);
    }

    public static function bytes_saved(int $id): ?int
    {
        $saved = Records::text(get_post_meta($id, self::SAVED_KEY, true));

        return $saved === '' ? null : (int) $saved;
    }

    public static function failure(int $id): ?string
    {
        return Records::text(get_post_meta($id, self::FAILURE_KEY, true)) ?: null;
    }
}
