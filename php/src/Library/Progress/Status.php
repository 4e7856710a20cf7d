<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Storage\Records;

/**
 * How the last work on an attachment ended, under meta keys that a query can count and add up. It is true while its receipt holds.
 *
 * @internal
 */
final class Status
{
    /** Present once the attachment has everything that it can have. */
    public const SAVED_KEY = '_ferrotype_saved';

    public const FAILURE_KEY = '_ferrotype_failure';

    public const REASON_KEY = '_ferrotype_reason';

    public static function completed(int $id, int $bytes_saved, ?Reason $reason = null): void
    {
        self::set($id, self::REASON_KEY, $reason?->value);
        self::set($id, self::SAVED_KEY, (string) $bytes_saved);
        self::set($id, self::FAILURE_KEY, null);
        // Last, or a process that died here would leave it vouching for the earlier figures.
        Receipt::renew($id);
    }

    /** Completes it with the savings and the reason that its records give. */
    public static function settle(Attachment $attachment, int ...$sharers): void
    {
        $reason = Reason::of($attachment);
        $bytes_saved = $reason === null ? Metadata::bytes_saved($attachment) : 0;
        Ledger::note($attachment, ...$sharers);
        foreach ([$attachment->id, ...$sharers] as $id) {
            self::completed($id, $bytes_saved, $reason);
        }
    }

    public static function failed(int $id, string $cause): void
    {
        self::set($id, self::SAVED_KEY, null);
        self::set($id, Ledger::KEY, null);
        Receipt::renew($id);
        self::set($id, self::FAILURE_KEY, wp_check_invalid_utf8($cause, true));
    }

    /** The reason stays, so that pages go on avoiding copies that the web server refuses. */
    public static function pending(int $id): void
    {
        self::set($id, self::SAVED_KEY, null);
        self::set($id, self::FAILURE_KEY, null);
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

    public static function reason(int $id): ?Reason
    {
        return Reason::tryFrom(Records::text(get_post_meta($id, self::REASON_KEY, true)));
    }

    private static function set(int $id, string $key, ?string $value): void
    {
        // Whoever copies post meta adds rows, which a query would count twice.
        if ($value === null || count(Records::map(get_post_meta($id, $key))) > 1) {
            Records::remove($id, $key);
        }
        if ($value !== null) {
            Records::store($id, $key, $value);
        }
    }
}
