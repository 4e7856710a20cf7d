<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Records;

/**
 * Our keys in core's metadata. They are derived from the manifest at every save, so that they cannot go stale.
 *
 * @internal
 */
final class Metadata
{
    /** The extra sizes that are ready. */
    public const EXTRA_SIZES_KEY = 'ferrotype_renditions';

    /** @return array<array-key, mixed> */
    public static function with_ours(Attachment $attachment): array
    {
        $manifest = $attachment->manifest;
        $with_siblings = static function (ImageFile $entry) use ($attachment, $manifest): array {
            $sources = self::foreign_sources($entry, $attachment);
            foreach ($attachment->has_file($entry->file) ? $manifest->siblings_of($entry) : [] as $type => $sibling) {
                if ($sibling['file'] !== null && $attachment->has_file($sibling['file'], $sibling['filesize'])) {
                    $sources[$type] ??= ['file' => $sibling['file'], 'filesize' => $sibling['filesize']];
                }
            }

            // Another plugin's record is not ours to bring up to date.
            $has_ours = $sources !== self::foreign_sources($entry, $attachment);

            return self::with_sources($entry, $sources, $has_ours && self::has_other_length($entry));
        };
        $metadata = self::map_entries($attachment, $with_siblings);
        $appearance = $manifest->appearance_of($attachment->full());
        $ours = array_filter([
            'placeholder' => $appearance['placeholder'] ?? null,
            'animated' => $appearance['animated'] ?? null,
            self::EXTRA_SIZES_KEY => array_map($with_siblings, $attachment->renditions()),
        ]);

        // Assigning in place keeps the order of keys, so that an unchanged record is not written again.
        return array_replace(self::without_own_keys($metadata, array_keys($ours)), $ours);
    }

    /** @return array<array-key, mixed> */
    public static function without_ours(Attachment $attachment): array
    {
        $strip = static fn(ImageFile $entry): array => self::with_sources($entry, self::foreign_sources(
            $entry,
            $attachment,
        ));

        return self::without_own_keys(self::map_entries($attachment, $strip), []);
    }

    /**
     * Also true of another plugin's `sources`.
     *
     * @param array<array-key, mixed> $metadata
     */
    public static function has_ours(array $metadata): bool
    {
        return (
            isset($metadata['placeholder'])
            || isset($metadata['sources'])
            || isset($metadata[self::EXTRA_SIZES_KEY])
            || array_column(array_map(Records::map(...), Records::map($metadata['sizes'] ?? null)), 'sources') !== []
        );
    }

    /**
     * For a page, when the manifest cannot be read.
     *
     * @param array<array-key, mixed> $metadata
     * @return array<array-key, mixed>
     */
    public static function bare(array $metadata): array
    {
        return self::without_sources(self::without_own_keys($metadata, ['animated']));
    }

    /**
     * @param array<array-key, mixed> $records
     * @return array<array-key, mixed>
     */
    public static function without_sources(array $records): array
    {
        return array_map(
            static fn(mixed $value): mixed => is_array($value) ? self::without_sources($value) : $value,
            array_diff_key($records, ['sources' => true]),
        );
    }

    /**
     * @param array<array-key, mixed> $records
     * @return list<string> The names of the files in metadata, at any depth.
     */
    public static function files(array $records): array
    {
        $files = [];
        array_walk_recursive($records, static function (mixed $value, string|int $key) use (&$files): void {
            if (($key === 'file' || $key === 'original_image') && is_string($value) && $value !== '') {
                $files[] = wp_basename($value);
            }
        });

        return $files;
    }

    /** @return array<array-key, mixed> The siblings that another plugin made, or that we made for a twin, by type. */
    public static function foreign_sources(ImageFile $entry, Attachment $attachment): array
    {
        $ours = [$entry->file, ...$attachment->manifest->sibling_files()];
        $is_foreign = static fn(mixed $source): bool => (
            !in_array(Records::map($source)['file'] ?? null, $ours, true)
            && !self::is_stale_copy(Records::map($source), $entry, $attachment)
        );

        return array_filter(self::sources_beside($entry), $is_foreign);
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
    private static function with_sources(ImageFile $entry, array $siblings, bool $is_outdated = false): array
    {
        $record = $entry->record;
        if ($siblings === self::sources_beside($entry) && !$is_outdated) {
            return $record;
        }
        $record['sources'] = [$entry->mime_type => ['file' => $entry->file, 'filesize' => $entry->bytes()]] + $siblings;

        return $siblings === [] ? array_diff_key($record, ['sources' => true]) : $record;
    }

    /** @return array<array-key, mixed> */
    private static function sources_beside(ImageFile $entry): array
    {
        return array_diff_key(Records::map($entry->record['sources'] ?? null), [$entry->mime_type => true]);
    }

    /** Whether the file's length is no longer the one that its `sources` give. */
    private static function has_other_length(ImageFile $entry): bool
    {
        $own = Records::map(Records::map($entry->record['sources'] ?? null)[$entry->mime_type] ?? null);

        return isset($own['filesize']) && Records::integer($own['filesize']) !== $entry->bytes();
    }

    /**
     * Metadata that was copied or moved names copies of ours that the manifest does not list. Their names give them
     * away, though Modern Image Formats has the same and looks after its own.
     *
     * @param array<array-key, mixed> $source
     */
    private static function is_stale_copy(array $source, ImageFile $entry, Attachment $attachment): bool
    {
        $file = Records::text($source['file'] ?? null);
        $counterpart = self::counterpart_of($file);

        return (
            $counterpart !== null
            && !defined('WEBP_UPLOADS_VERSION')
            && (
                $counterpart !== $entry->file
                || self::has_other_length($entry)
                || !$attachment->has_file($file, Records::integer($source['filesize'] ?? null) ?: null)
            )
        );
    }

    /** `cat-jpg.avif` and `cat-jpg-1.avif` give `cat.jpg`. */
    private static function counterpart_of(string $name): ?string
    {
        $parts = [];

        return preg_match('/^(.+)-(jpe?g|png|gif|webp)(?:-\d+)?\.(?:avif|webp)$/i', $name, $parts) === 1
            ? "{$parts[1]}.{$parts[2]}"
            : null;
    }

    /**
     * @param callable(ImageFile): array<array-key, mixed> $change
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
                self::EXTRA_SIZES_KEY,
            ], $except)),
        );
    }
}
