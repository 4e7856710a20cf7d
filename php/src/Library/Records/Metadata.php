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
        $with_copies = static function (ImageFile $image) use ($attachment, $manifest): array {
            $sources = self::foreign_sources($image, $attachment);
            foreach ($attachment->has_file($image->file) ? $manifest->copies_of($image) : [] as $type => $copy) {
                if ($copy['file'] !== null && $attachment->has_file($copy['file'], $copy['filesize'])) {
                    $sources[$type] ??= ['file' => $copy['file'], 'filesize' => $copy['filesize']];
                }
            }

            // Another plugin's record is not ours to bring up to date.
            $has_ours = $sources !== self::foreign_sources($image, $attachment);

            return self::with_sources($image, $sources, $has_ours && self::has_other_length($image));
        };
        $metadata = self::map_images($attachment, $with_copies);
        $placeholder = $manifest->placeholder_of($attachment->full());
        $ours = array_filter([
            'placeholder' => $placeholder['placeholder'] ?? null,
            'animated' => $placeholder['animated'] ?? null,
            self::EXTRA_SIZES_KEY => array_map($with_copies, $attachment->extra_sizes()),
        ]);

        // Assigning in place keeps the order of keys, so that an unchanged record is not written again.
        return array_replace(self::without_own_keys($metadata, array_keys($ours)), $ours);
    }

    /** @return array<array-key, mixed> */
    public static function without_ours(Attachment $attachment): array
    {
        $strip = static fn(ImageFile $image): array => self::with_sources($image, self::foreign_sources(
            $image,
            $attachment,
        ));

        return self::without_own_keys(self::map_images($attachment, $strip), []);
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

    /** @return array<array-key, mixed> The copies that another plugin made, or that we made for a sharer, by type. */
    public static function foreign_sources(ImageFile $image, Attachment $attachment): array
    {
        $ours = [$image->file, ...$attachment->manifest->copy_files()];
        $is_foreign = static fn(mixed $record): bool => (
            !in_array(Records::map($record)['file'] ?? null, $ours, true)
            && !self::is_stale_copy(Records::map($record), $image, $attachment)
        );

        return array_filter(self::sources_beside($image), $is_foreign);
    }

    /** The bytes that visitors are spared by the smallest ordinary copy of each file. */
    public static function bytes_saved(Attachment $attachment): int
    {
        $saved = 0;
        foreach ($attachment->image_files() as $image) {
            $spared = [0];
            foreach (Fitting::leave_out($attachment->manifest->copies_of($image)) as $copy) {
                // The stamp still knows the true length of a file that has gone to a bucket.
                $spared[] = $copy['file'] === null
                    ? 0
                    : ($copy['stamp']['actual'] ?? $image->bytes()) - $copy['filesize'];
            }
            $saved += max($spared);
        }

        return $saved;
    }

    /**
     * @param array<array-key, mixed> $copies
     * @return array<array-key, mixed>
     */
    private static function with_sources(ImageFile $image, array $copies, bool $is_outdated = false): array
    {
        $record = $image->record;
        if ($copies === self::sources_beside($image) && !$is_outdated) {
            return $record;
        }
        $record['sources'] = [$image->mime_type => ['file' => $image->file, 'filesize' => $image->bytes()]] + $copies;

        return $copies === [] ? array_diff_key($record, ['sources' => true]) : $record;
    }

    /** @return array<array-key, mixed> */
    private static function sources_beside(ImageFile $image): array
    {
        return array_diff_key(Records::map($image->record['sources'] ?? null), [$image->mime_type => true]);
    }

    /** Whether the file's length is no longer the one that its `sources` give. */
    private static function has_other_length(ImageFile $image): bool
    {
        $own = Records::map(Records::map($image->record['sources'] ?? null)[$image->mime_type] ?? null);

        return isset($own['filesize']) && Records::integer($own['filesize']) !== $image->bytes();
    }

    /**
     * Metadata that was copied or moved names copies of ours that the manifest does not list. Their names give them
     * away, though Modern Image Formats has the same and looks after its own.
     *
     * @param array<array-key, mixed> $record
     */
    private static function is_stale_copy(array $record, ImageFile $image, Attachment $attachment): bool
    {
        $file = Records::text($record['file'] ?? null);
        $base_file = self::base_file_of($file);

        return (
            $base_file !== null
            && !defined('WEBP_UPLOADS_VERSION')
            && (
                $base_file !== $image->file
                || self::has_other_length($image)
                || !$attachment->has_file($file, Records::integer($record['filesize'] ?? null) ?: null)
                || Offloading::lacks($attachment, $file)
            )
        );
    }

    /** `cat-jpg.avif`, `cat-jpg-1.avif` and `cat-jpg-656w.avif` give `cat.jpg`. */
    private static function base_file_of(string $name): ?string
    {
        $parts = [];

        return preg_match('/^(.+)-(jpe?g|png|gif|webp)(?:-\d+w?|-dense)*\.(?:avif|webp)$/i', $name, $parts) === 1
            ? "{$parts[1]}.{$parts[2]}"
            : null;
    }

    /**
     * @param callable(ImageFile): array<array-key, mixed> $change
     * @return array<array-key, mixed>
     */
    private static function map_images(Attachment $attachment, callable $change): array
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
