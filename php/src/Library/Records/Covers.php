<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Editor\Framing;

/**
 * A width or crop that we add spares visitors one of core's larger files: its cover. It must show what that file shows.
 * For example, a width of 900 is covered by `large` at 1024. If a plugin watermarks `large`, the 900 is made from it.
 *
 * @phpstan-import-type ExtraSize from Manifest
 *
 * @internal
 */
final class Covers
{
    /** @return array<int, ImageFile> Core's files of the whole picture, by width, narrowest first. */
    public static function all(Attachment $attachment): array
    {
        $full = $attachment->full();
        $covers = [];
        foreach ([...array_values($attachment->sizes()), $full] as $image) {
            if (
                $image->edit_mark() === $full->edit_mark()
                && wp_image_matches_ratio($image->width, $image->height, $full->width, $full->height)
            ) {
                $covers[$image->width] = $image;
            }
        }
        ksort($covers);

        return $covers;
    }

    /**
     * The narrowest that has enough pixels.
     *
     * @param array<int, ImageFile> $covers
     */
    public static function among(array $covers, Framing $framing): ?ImageFile
    {
        $needed = round($framing->width / max(0.001, $framing->part[2]));

        return (
            array_values(array_filter($covers, static fn(ImageFile $image): bool => $image->width >= $needed))[0]
            ?? null
        );
    }

    /**
     * @param list<ExtraSize> $extra_sizes
     * @return list<ExtraSize> Those whose cover is the file that it was when they were made. Version 1 did not note it.
     */
    public static function still_covered(Attachment $attachment, array $extra_sizes): array
    {
        $covers = $extra_sizes === [] ? [] : self::all($attachment);

        return array_values(array_filter($extra_sizes, static function (array $extra_size) use (
            $attachment,
            $covers,
        ): bool {
            $cover = self::among($covers, $attachment->manifest->framing_of($extra_size)) ?? $attachment->full();
            $then = $extra_size['cover'] ?? null;

            return $then === null || $then['file'] === $cover->file && $cover->is_still($then['stamp']);
        }));
    }

    public static function of(Attachment $attachment, Framing $framing): ImageFile
    {
        return self::among(self::all($attachment), $framing) ?? $attachment->full();
    }
}
