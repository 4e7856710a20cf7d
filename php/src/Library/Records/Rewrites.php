<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Stat;

/**
 * Tells which files someone else has rewritten, as watermarkers and optimisers do. Such a file is the truth: it is never
 * replaced, and what stands for it or lies beside it is made from it. No change is too faint, since bytes are compared.
 *
 * @internal
 */
final class Rewrites
{
    public static function has(Attachment $attachment, ImageFile $image): bool
    {
        $manifest = $attachment->manifest;
        if (array_key_exists($image->file, $manifest->baselines)) {
            $baseline = $manifest->baselines[$image->file];

            return (
                $baseline === null
                || !$image->is_still($baseline) && !self::is_expected($image, $baseline['next'] ?? null)
            );
        }
        // Core notes a file's length as it makes it, and watermarkers leave that note alone.
        $made = $manifest->sizes[$image->file]['made_bytes'] ?? $image->recorded_bytes();
        $now = $image->bytes();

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
    public static function is_out_of_reach(Attachment $attachment, ImageFile $image): bool
    {
        return !$image->exists() && $image->path !== $attachment->input_path() && self::has($attachment, $image);
    }

    /** Whether a file has been rewritten since the manifest last took note. */
    public static function are_news(Attachment $attachment): bool
    {
        $is_news = static fn(ImageFile $image): bool => (
            isset($attachment->manifest->baselines[$image->file]) && self::has($attachment, $image)
        );

        return array_filter($attachment->image_files(), $is_news) !== [];
    }

    /** When the input itself has changed, our sizes show the earlier picture until they are regenerated. */
    public static function note_input(Attachment $attachment): void
    {
        [$manifest, $path] = [$attachment->manifest, $attachment->input_path()];
        $input = $path === $attachment->full()->path ? $attachment->full() : new ImageFile($attachment->directory, [
                'file' => $path,
            ]);
        $baseline = $manifest->baselines[$input->file] ?? null;
        if ($baseline !== null && !$input->is_still($baseline)) {
            $manifest->outdate();
            $manifest->input = null;
        }
        if ($baseline !== null || !array_key_exists($input->file, $manifest->baselines)) {
            $manifest->baselines[$input->file] = $input->restamp($baseline);
        }
    }

    /** Brings the baselines up to date. A file counts as rewritten until we write it again. */
    public static function note(Attachment $attachment): void
    {
        self::note_input($attachment);
        Expiry::note($attachment);
        [$manifest, $images] = [$attachment->manifest, $attachment->image_files()];
        $input = wp_basename($attachment->input_path());
        foreach (array_diff_key($images, [$input => true]) as $file => $image) {
            if (self::has($attachment, $image)) {
                $manifest->baselines[$file] = null;
            } elseif (!Files::is_local($image->path) || $image->exists()) {
                // One that is only in a bucket may bear a mark, which shows when it is next downloaded.
                $manifest->baselines[$file] = $image->restamp($manifest->baselines[$file] ?? null);
            }
        }
        $known = [
            $input,
            ...array_keys($images + $manifest->sizes),
            ...$attachment->backup_files(),
            $attachment->original_file() ?? '',
        ];
        $manifest->baselines = array_intersect_key($manifest->baselines, array_flip($known));
    }

    /** Under a manifest of version 1, a rewritten file that still looked much like the input had its copies made from that. */
    public static function distrust_guesses(Attachment $attachment): void
    {
        $manifest = $attachment->manifest;
        $is_rewritten = static fn(ImageFile $image): bool => (
            $image->path !== $attachment->input_path()
            && self::has($attachment, $image)
        );
        foreach (array_filter([$attachment->full(), ...array_values($attachment->sizes())], $is_rewritten) as $image) {
            $manifest->distrust_copies($image->file);
        }
        $files = $manifest->extra_sizes['files'] ?? [];
        foreach ($files as $index => $extra_size) {
            $cover = Covers::of($attachment, $manifest->framing_of($extra_size));
            if ($is_rewritten($cover)) {
                $extra_size['cover'] = ['file' => $cover->file, 'stamp' => ImageFile::NEVER];
                $files[$index] = $extra_size;
            }
        }
        if ($manifest->extra_sizes !== null) {
            $manifest->extra_sizes['files'] = array_values($files);
        }
    }

    private static function is_expected(ImageFile $image, ?string $hash): bool
    {
        return $hash !== null && Stat::of($image->path) !== null && $image->hash() === $hash;
    }
}
