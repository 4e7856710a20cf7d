<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Home;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Storage\Stat;

/**
 * An attachment's records and files as they were at one moment. Checking it opens no file, so a page view can afford to.
 *
 * @internal
 */
final class Receipt
{
    public const KEY = '_ferrotype_receipt';

    /** @param array<array-key, ?int> $lengths By name; null for a file that was not on the disk. */
    private function __construct(
        private readonly int $id,
        private readonly string $records,
        private readonly int $time,
        private readonly array $lengths,
    ) {}

    public static function take(int $id): self
    {
        [$time, $lengths, $directory] = [time(), [], self::directory($id)];
        $files = [
            wp_basename(Attachment::attached_file($id)),
            ...Metadata::files(Records::meta($id, Attachment::METADATA_KEY)),
        ];
        foreach (array_unique($files) as $file) {
            $stat = Stat::of("{$directory}/{$file}");
            $lengths[$file] = $stat?->length;
            // A file server's clock may be ahead of ours.
            $time = max($time, $stat->changed ?? 0);
        }

        return new self($id, self::digest($id), $time, $lengths);
    }

    public static function stored(int $id): self
    {
        $stored = Records::meta($id, self::KEY);
        /** @var array<array-key, ?int> $lengths */
        $lengths = Records::map($stored['lengths'] ?? null);

        return new self(
            $id,
            Records::text($stored['records'] ?? null),
            Records::integer($stored['time'] ?? null),
            $lengths,
        );
    }

    /** Stores a new one, unless the stored one holds. */
    public static function renew(int $id): void
    {
        if (!self::stored($id)->holds()) {
            self::take($id)->save();
        }
    }

    /** For files that live in a bucket, and are on the disk only while some process works on them. */
    public static function leave_out_files(int $id): void
    {
        $stored = self::stored($id);
        (new self($id, $stored->records, $stored->time, []))->save();
    }

    public function holds(): bool
    {
        return (
            $this->records === self::digest($this->id)
            && Stat::are_unchanged(self::directory($this->id), $this->lengths, $this->time)
        );
    }

    private function save(): void
    {
        Records::store($this->id, self::KEY, [
            'records' => $this->records,
            'time' => $this->time,
            'lengths' => $this->lengths,
        ]);
    }

    /** Unfiltered, since an offloader would name its bucket. */
    private static function directory(int $id): string
    {
        return dirname((string) get_attached_file($id, unfiltered: true));
    }

    /** Without a key, core gives the rows as stored, which spares unserialising them. */
    private static function digest(int $id): string
    {
        $rows = Records::map(get_post_meta($id));
        $text = Home::site() . $id;
        foreach (['_wp_attached_file', Attachment::METADATA_KEY, Manifest::KEY] as $key) {
            $text .= ' ' . Records::text($rows[$key][0] ?? null);
        }

        return hash('xxh3', $text);
    }
}
