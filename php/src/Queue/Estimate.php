<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Plugin\Library\Progress\Ledger;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;

/**
 * The time and the disk that some images will take. It goes by the metadata of a sample, and opens no file.
 *
 * @internal
 */
final class Estimate
{
    private const SAMPLE = 60;

    /** Until the library has figures of its own: the bytes that each format adds for a byte of core's files. */
    private const GROWTH_PER_FORMAT = 0.55;

    private const GROWTH_BY_EXTRA_WIDTHS = 0.2;

    /** The guess counts for as much as this many bytes of finished images, so that one odd picture does not overturn it. */
    private const WEIGHT_OF_GUESS = 256 << 10;

    /** Metadata from before WordPress 6.0 has no lengths. */
    private const BYTES_PER_PIXEL = 0.2;

    private function __construct(
        public readonly int $seconds,
        public readonly int $bytes,
    ) {}

    /** @param list<int> $ids */
    public static function of(array $ids): self
    {
        if ($ids === []) {
            return new self(0, 0);
        }
        $size = min(self::SAMPLE, count($ids));
        $sample = array_map(
            static fn(int $nth): int => $ids[intdiv($nth * count($ids), $size)] ?? 0,
            range(0, $size - 1),
        );
        update_meta_cache('post', $sample);
        [$speed, $growth, $seconds, $bytes] = [Speed::stored(), self::growth(), 0.0, 0.0];
        foreach ($sample as $id) {
            $seconds += $speed->seconds_for(self::pixels($id), Status::bytes_saved($id) !== null);
            // One that has its copies only replaces them.
            $bytes += Ledger::of($id)->disk > 0 ? 0 : self::bytes($id) * $growth;
        }
        $scale = count($ids) / $size;

        return new self((int) ceil($seconds * $scale), (int) ($bytes * $scale));
    }

    /** Of the attached file, which the work grows with. */
    public static function pixels(int $id): int
    {
        return self::area(Records::meta($id, Attachment::METADATA_KEY)) ?: 4_000_000;
    }

    /** What the images that were done last have added for each byte of core's files. */
    private static function growth(): float
    {
        $settings = Settings::current();
        $guess =
            (count($settings->local_formats()) * self::GROWTH_PER_FORMAT)
            + ($settings->extra_widths && $settings->makes_extra_sizes() ? self::GROWTH_BY_EXTRA_WIDTHS : 0);
        $sql = 'SELECT post_id FROM {postmeta} WHERE meta_key = %s ORDER BY meta_id DESC LIMIT %d';
        $done = Database::integers($sql, Ledger::KEY, self::SAMPLE);
        update_meta_cache('post', $done);
        $added = array_sum(array_map(static fn(int $id): int => Ledger::of($id)->disk, $done));

        return (
            ($added + ($guess * self::WEIGHT_OF_GUESS))
            / (array_sum(array_map(self::bytes(...), $done)) + self::WEIGHT_OF_GUESS)
        );
    }

    /** Of the attached file and the sub-sizes. */
    private static function bytes(int $id): int
    {
        $metadata = Records::meta($id, Attachment::METADATA_KEY);
        $bytes = 0;
        foreach ([
            $metadata,
            ...array_map(Records::map(...), array_values(Records::map($metadata['sizes'] ?? null))),
        ] as $file) {
            $bytes += Records::integer($file['filesize'] ?? 0) ?: (int) (self::area($file) * self::BYTES_PER_PIXEL);
        }

        return $bytes;
    }

    /** @param array<array-key, mixed> $file */
    private static function area(array $file): int
    {
        return Records::integer($file['width'] ?? 0) * Records::integer($file['height'] ?? 0);
    }
}
