<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Owners;
use Ferrotype\Plugin\Storage\Records;

/**
 * Core names a size by its dimensions alone. These are the cases where that would destroy a picture.
 *
 * @phpstan-import-type Dimensions from Framing
 *
 * @internal
 */
final class Clashes
{
    /**
     * Of the crops that come out at one size, the first registered keeps core's name.
     *
     * @param Dimensions $picture
     * @param array<array-key, mixed> $sizes Those asked for along with this one, which need not be registered.
     */
    public static function with_other_crops(Target $target, array $picture, array $sizes): Target
    {
        $all = array_map(Records::map(...), [
            ...array_values(wp_get_registered_image_subsizes()),
            ...array_values($sizes),
        ]);
        $crops = array_filter($all, static fn(array $size): bool => Records::flag($size['crop'] ?? false));
        $has_anchor = static fn(array $size): bool => is_array($size['crop'] ?? null);
        $own = $target->framing;
        foreach (array_filter($crops, $has_anchor) === [] ? [] : $crops as $size) {
            $other = Framing::of_size($picture, $size['width'] ?? 0, $size['height'] ?? 0, $size['crop'] ?? false);
            if ($other !== null && $other->width === $own->width && $other->height === $own->height) {
                return $own->shows($other->part) ? $target : $target->marked($own->mark());
            }
        }

        return $target;
    }

    /** When sizes are converted, `cat.jpg` and `cat.png` would both give `cat-300x200.webp`. */
    public static function with_namesakes(Target $target, string $source): Target
    {
        [$from, $to] = [pathinfo($source, PATHINFO_EXTENSION), pathinfo($target->path, PATHINFO_EXTENSION)];
        $others = strtolower($from) === $to
            ? []
            : array_diff(['jpg', 'jpeg', 'png', 'gif', 'webp', 'avif'], [strtolower($from), $to]);
        $exists = static fn(string $extension): bool => (
            Files::size(substr($source, 0, strlen($source) - strlen($from)) . $extension) !== null
        );

        return array_filter($others, $exists) === [] ? $target : $target->marked($from);
    }

    /**
     * An upload from before WordPress 5.3, or an import, may itself be called `cat-300x200.jpg`.
     *
     * @template K of array-key
     * @param array<K, Target> $targets
     * @return array<K, Target>
     */
    public static function with_uploads(array $targets): array
    {
        $existing = array_filter(
            array_column($targets, 'path'),
            static fn(string $path): bool => Files::size($path) !== null,
        );
        $uploads = Owners::uploads_among(array_values($existing));
        if ($uploads === []) {
            return $targets;
        }
        $step_aside = static fn(Target $target): Target => in_array($target->path, $uploads, true)
            ? $target->marked('size')
            : $target;

        return self::with_uploads(array_map($step_aside, $targets));
    }
}
