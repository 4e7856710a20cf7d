<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Stat;

/**
 * Tells which files someone else has rewritten, as watermarkers and optimisers do. Such a file is the truth: it is never
 * replaced, and what stands for it or lies beside it is made from it. No change is too faint, since bytes are compared.
 *
 * @internal
 */
final class Rewrites
{
    public static function has(Attachment $attachment, ImageFile $entry): bool
    {
        $manifest = $attachment->manifest;
        if (array_key_exists($entry->file, $manifest->baselines)) {
            $baseline = $manifest->baselines[$entry->file];

            return (
                $baseline === null
                || !$entry->is_still($baseline) && !self::is_expected($entry, $baseline['next'] ?? null)
            );
        }
        // Core notes a file's length as it makes it, and watermarkers leave that note alone.
        $made = $manifest->sizes[$entry->file]['made_bytes'] ?? $entry->recorded_bytes();
        $now = $entry->bytes();

        return $made > 0 && $now > 0 && $now !== $made;
    }

    /** Notes that we are about to write the file ourselves. */
    public static function expect(Manifest $manifest, string $file, string $bytes): void
    {
        $baseline = $manifest->baselines[$file] ?? null;
        if ($baseline !== null) {
            $baseline['next'] = hash('xxh3', $bytes);
            $manifest->baselines[$file] = $baseline;
        }
    }

    /** Whether it is rewritten but exists only in a bucket, so that nothing true to it can be made. */
    public static function is_out_of_reach(Attachment $attachment, ImageFile $entry): bool
    {
        return !$entry->exists() && $entry->path !== $attachment->source_path() && self::has($attachment, $entry);
    }

    /** Whether a file has been rewritten since the manifest last took note. */
    public static function are_news(Attachment $attachment): bool
    {
        $is_news = static fn(ImageFile $entry): bool => (
            isset($attachment->manifest->baselines[$entry->file]) && self::has($attachment, $entry)
        );

        return array_filter($attachment->entries(), $is_news) !== [];
    }

    /** When the source itself has changed, our sizes show the earlier picture until they are regenerated. */
    public static function note_source(Attachment $attachment): void
    {
        [$manifest, $path] = [$attachment->manifest, $attachment->source_path()];
        $source = $path === $attachment->full()->path ? $attachment->full() : new ImageFile($attachment->directory, [
                'file' => $path,
            ]);
        $baseline = $manifest->baselines[$source->file] ?? null;
        if ($baseline !== null && !$source->is_still($baseline)) {
            $manifest->outdate();
            $manifest->source = null;
        }
        if ($baseline !== null || !array_key_exists($source->file, $manifest->baselines)) {
            $manifest->baselines[$source->file] = $source->restamp($baseline);
        }
    }

    /** Brings the baselines up to date. A file counts as rewritten until we write it again. */
    public static function note(Attachment $attachment): void
    {
        self::note_source($attachment);
        [$manifest, $entries] = [$attachment->manifest, $attachment->entries()];
        $source = wp_basename($attachment->source_path());
        foreach (array_diff_key($entries, [$source => true]) as $file => $entry) {
            $manifest->baselines[$file] = self::has($attachment, $entry)
                ? null
                : $entry->restamp($manifest->baselines[$file] ?? null);
        }
        $known = [
            $source,
            ...array_keys($entries + $manifest->sizes),
            ...$attachment->backup_files(),
            $attachment->original_file() ?? '',
        ];
        $manifest->baselines = array_intersect_key($manifest->baselines, array_flip($known));
    }

    /** Under a manifest of version 1, a rewritten file that still looked much like the source had its copies made from that. */
    public static function distrust_guesses(Attachment $attachment): void
    {
        $manifest = $attachment->manifest;
        $is_rewritten = static fn(ImageFile $entry): bool => (
            $entry->path !== $attachment->source_path()
            && self::has($attachment, $entry)
        );
        foreach (array_filter([$attachment->full(), ...array_values($attachment->sizes())], $is_rewritten) as $entry) {
            $manifest->distrust_siblings($entry->file);
        }
        $files = $manifest->extras['files'] ?? [];
        foreach ($files as $index => $extra) {
            $cover = Covers::of($attachment, $manifest->framing_of($extra));
            if ($is_rewritten($cover)) {
                $extra['cover'] = ['file' => $cover->file, 'stamp' => ImageFile::NEVER];
                $files[$index] = $extra;
            }
        }
        if ($manifest->extras !== null) {
            $manifest->extras['files'] = array_values($files);
        }
    }

    private static function is_expected(ImageFile $entry, ?string $hash): bool
    {
        return $hash !== null && Stat::of($entry->path) !== null && $entry->hash() === $hash;
    }
}
