<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Queue\Pause;
use Ferrotype\Plugin\Storage\Disk;

/**
 * Checks that the disk has room for more copies.
 *
 * @internal
 */
final class Room
{
    public static function check(): Finding
    {
        $disk = Disk::of_uploads();
        if (!$disk->has_room_for() || Pause::is_on()) {
            return Finding::problem(
                __('Ferrotype is waiting for disk space', 'ferrotype'),
                self::shortage($disk),
                __(
                    'Delete files that you no longer need, such as old backups, or ask your host for more space. Nothing is lost, and optimising then goes on by itself.',
                    'ferrotype',
                ),
            );
        }

        return Finding::good(__('Nothing keeps Ferrotype from the disk', 'ferrotype'), self::free($disk));
    }

    /** Why work has stopped. */
    public static function shortage(Disk $disk): string
    {
        if ($disk->has_room_for()) {
            return __('At the last try the disk, or this site’s share of it, had no room.', 'ferrotype');
        }

        return sprintf(
            /* translators: 1 and 2: amounts of data, such as 120 MB */
            __('The disk is nearly full: %1$s is free, and Ferrotype leaves the last %2$s to the site.', 'ferrotype'),
            Wording::bytes((int) $disk->free),
            Wording::bytes($disk->reserve),
        );
    }

    public static function free(Disk $disk): string
    {
        return $disk->free === null
            ? __('This host does not tell how much is free.', 'ferrotype')
            /* translators: %s: an amount of data, such as 12 GB */
            : sprintf(__('Free space: %s.', 'ferrotype'), Wording::bytes($disk->free));
    }
}
