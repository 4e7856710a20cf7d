<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Plugin\Storage\Records;

/**
 * Our keys in core's metadata. They are derived from the manifest at every save, so that they cannot go stale.
 *
 * @internal
 */
final class Metadata
{
    /** @return array<array-key, mixed> */
    public static function with_ours(Attachment $attachment): array
    {
        $manifest = $attachment->manifest;
        $with_siblings = static function (Entry $entry) use ($manifest): array {
            $sources = self::foreign_sources($entry, $manifest);
            foreach ($manifest->siblings_of($entry) as $type => $sibling) {
                if ($sibling['file'] !== null) {
                    $sources[$type] ??= ['file' => $sibling['file'], 'filesize' => $sibling['filesize']];
                }
            }

            return self::with_sources($entry, $sources, $manifest);
        };
        $metadata = self::map_entries($attachment, $with_siblings);
        $appearance = $manifest->appearance_of($attachment->full());
        $ours = array_filter([
            'placeholder' => $appearance['placeholder'] ?? null,
            'animated' => $appearance['animated'] ?? null,
            Renditions::METADATA_KEY => array_map($with_siblings, $attachment->renditions()),
        ]);

        // Assigning in place keeps the order of keys, so that an unchanged record is not written again.
        return array_replace(self::without_own_keys($metadata, array_keys($ours)), $ours);
    }

    /** @return array<array-key, mixed> */
    public static function without_ours(Attachment $attachment): array
    {
        $manifest = $attachment->manifest;
        $strip = static fn(Entry $entry): array => self::with_sources(
            $entry,
            self::foreign_sources($entry, $manifest),
            $manifest,
        );

        return self::without_own_keys(self::map_entries($attachment, $strip), []);
    }

    /** @return array<array-key, mixed> The siblings that another plugin made, by type. */
    public static function foreign_sources(Entry $entry, Manifest $manifest): array
    {
        $ours = [$entry->file, ...$manifest->sibling_files()];
        $is_foreign = static fn(mixed $source): bool => !in_array(Records::map($source)['file'] ?? null, $ours, true);
        $sources = Records::map($entry->record['sources'] ?? null);
        unset($sources[$entry->mime_type]);

        return array_filter($sources, $is_foreign);
    }

    /** The bytes that visitors are spared by the smallest sibling of each file. */
    public static function bytes_saved(Attachment $attachment): int
    {
        $saved = 0;
        foreach ($attachment->entries() as $entry) {
            $sizes = array_filter(array_column($attachment->manifest->siblings_of($entry), 'filesize'));
            $saved += $sizes === [] ? 0 : $entry->bytes() - min($sizes);
        }

        return $saved;
    }

    /**
     * @param array<array-key, mixed> $siblings
     * @return array<array-key, mixed>
     */
    private static function with_sources(Entry $entry, array $siblings, Manifest $manifest): array
    {
        $record = $entry->record;
        $stored = Records::map($record['sources'] ?? null);
        $has_ours = array_intersect(Records::files($stored), $manifest->sibling_files()) !== [];
        if (!$has_ours && $siblings === self::foreign_sources($entry, $manifest)) {
            return $record;
        }
        $record['sources'] = [$entry->mime_type => ['file' => $entry->file, 'filesize' => $entry->bytes()]] + $siblings;

        return $siblings === [] ? array_diff_key($record, ['sources' => true]) : $record;
    }

    /**
     * @param callable(Entry): array<array-key, mixed> $change
     * @return array<array-key, mixed>
     */
    private static function map_entries(Attachment $attachment, callable $change): array
    {
        $metadata = $change($attachment->full());
        $sizes = array_map($change, $attachment->sizes());

        return (
            $sizes === []
                ? $metadata
                : array_replace($metadata, ['sizes' => array_replace(Records::map($metadata['sizes'] ?? null), $sizes)])
        );
    }

    /**
     * @param array<array-key, mixed> $metadata
     * @param list<string> $except
     * @return array<array-key, mixed>
     */
    private static function without_own_keys(array $metadata, array $except): array
    {
        // The key is a common word, so another plugin's value under it stays.
        $is_ours = str_starts_with(Records::text($metadata['placeholder'] ?? null), 'data:image/webp;base64,');

        return array_diff_key(
            $metadata,
            array_flip(array_diff([
                ...($is_ours ? ['placeholder'] : []),
                'animated',
                Renditions::METADATA_KEY,
            ], $except)),
        );
    }
}
