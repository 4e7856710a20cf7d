<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Queue\Estimate;
use Ferrotype\Plugin\Storage\Disk;

/**
 * Amounts as the checks, the admin and the commands give them.
 *
 * @internal
 */
final class Wording
{
    /** With a decimal where there would otherwise be one digit. */
    public static function bytes(int $bytes): string
    {
        $is_short = $bytes >= 1024 && ($bytes / (1024 ** floor(log($bytes, 1024)))) < 10;

        return (string) size_format($bytes, $is_short ? 1 : 0);
    }

    /** For a narrow place, where a line could end between the number and its unit. */
    public static function unbroken_bytes(int $bytes): string
    {
        return str_replace(' ', "\u{A0}", self::bytes($bytes));
    }

    public static function time(int $seconds): string
    {
        return $seconds < MINUTE_IN_SECONDS
            ? __('less than a minute', 'ferrotype')
            /* translators: %s: a length of time, such as "5 minutes" */
            : sprintf(__('about %s', 'ferrotype'), human_time_diff(1, 1 + $seconds));
    }

    /** Empty for work that adds nothing. */
    public static function disk_needed(Estimate $estimate, Disk $disk): string
    {
        if ($estimate->bytes === 0) {
            return '';
        }

        return implode(' ', array_filter([
            /* translators: %s: an amount of data, such as 120 MB */
            sprintf(__('Disk space needed: about %s.', 'ferrotype'), self::bytes($estimate->bytes)),
            Room::free($disk),
            $disk->has_room_for($estimate->bytes)
                ? ''
                : __(
                    'That may not be enough. The work stops before the disk is full, and can go on later.',
                    'ferrotype',
                ),
        ]));
    }
}
