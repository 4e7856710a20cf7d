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
    public static function with_other_crops(Output $output, array $picture, array $sizes): Output
    {
        $all = array_map(Records::map(...), [
            ...array_values(wp_get_registered_image_subsizes()),
            ...array_values($sizes),
        ]);
        $crops = array_filter($all, static fn(array $size): bool => Records::flag($size['crop'] ?? false));
        $has_anchor = static fn(array $size): bool => is_array($size['crop'] ?? null);
        $own = $output->framing;
        foreach (array_filter($crops, $has_anchor) === [] ? [] : $crops as $size) {
            $other = Framing::of_size($picture, $size['width'] ?? 0, $size['height'] ?? 0, $size['crop'] ?? false);
            if ($other !== null && $other->width === $own->width && $other->height === $own->height) {
                return $own->shows($other->part) ? $output : $output->marked($own->mark());
            }
        }

        return $output;
    }

    /** When sizes are converted, `cat.jpg` and `cat.png` would both give `cat-300x200.webp`. */
    public static function with_namesakes(Output $output, string $input_path): Output
    {
        [$from, $to] = [pathinfo($input_path, PATHINFO_EXTENSION), pathinfo($output->path, PATHINFO_EXTENSION)];
        $others = strtolower($from) === $to
            ? []
            : array_diff(['jpg', 'jpeg', 'png', 'gif', 'webp', 'avif'], [strtolower($from), $to]);
        $exists = static fn(string $extension): bool => (
            Files::size(substr($input_path, 0, strlen($input_path) - strlen($from)) . $extension) !== null
        );

        return array_filter($others, $exists) === [] ? $output : $output->marked($from);
    }

    /**
     * An upload from before WordPress 5.3, or an import, may itself be called `cat-300x200.jpg`.
     *
     * @template K of array-key
     * @param array<K, Output> $outputs
     * @return array<K, Output>
     */
    public static function with_uploads(array $outputs): array
    {
        $existing = array_filter(
            array_column($outputs, 'path'),
            static fn(string $path): bool => Files::size($path) !== null,
        );
        $uploads = Owners::uploads_among(array_values($existing));
        if ($uploads === []) {
            return $outputs;
        }
        $step_aside = static fn(Output $output): Output => in_array($output->path, $uploads, true)
            ? $output->marked('size')
            : $output;

        return self::with_uploads(array_map($step_aside, $outputs));
    }
}
