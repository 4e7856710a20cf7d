<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Exception;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * The setting `largest_size`. It stands in for core's default in `big_image_size_threshold`, which uploads, regeneration
 * and the browser's resizing all ask. So a theme's or plugin's own filter comes after it, and has the last word.
 *
 * @internal
 */
final class LargestSize
{
    public static function register(): void
    {
        add_filter('big_image_size_threshold', self::replace_default(...), PHP_INT_MIN);
    }

    /** After all filters, asked for no picture in particular, as core asks for the browser. 0 is no limit. */
    public static function in_effect(): int
    {
        return self::threshold([0, 0], '', 0);
    }

    /**
     * The editor's picture within the limit. Null if it is no larger than that.
     *
     * @throws Exception
     */
    public static function framing(Editor $editor, string $path, int $id): ?Framing
    {
        $header = $editor->input_file()->header;
        $threshold = self::threshold([$header['width'], $header['height'], 'mime' => $header['mime_type']], $path, $id);

        return $threshold > 0 && max($header['width'], $header['height']) > $threshold
            ? Framing::of_size($editor->dimensions(), $threshold, $threshold, false)
            : null;
    }

    /** @param array<array-key, int|string> $size As from `getimagesize`. */
    private static function threshold(array $size, string $path, int $id): int
    {
        return max(
            0,
            Records::integer(apply_filters(
                'big_image_size_threshold',
                Settings::DEFAULT_LARGEST_SIZE,
                $size,
                $path,
                $id,
            )),
        );
    }

    private static function replace_default(mixed $threshold): mixed
    {
        return $threshold === Settings::DEFAULT_LARGEST_SIZE ? Settings::current()->largest_size : $threshold;
    }
}
