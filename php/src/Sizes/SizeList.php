<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Sizes;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Storage\Records;

/**
 * Applies the options of `Ferrotype\add_image_size`, and the focal point, to core's lists of sizes.
 *
 * @phpstan-import-type Point from FocalPoint
 *
 * @internal
 */
final class SizeList
{
    public static function for_attachment(mixed $sizes, mixed $metadata = [], mixed $id = 0): mixed
    {
        $id = Records::integer($id);

        return is_array($sizes) ? self::adjusted($sizes, Records::map($metadata), $id, FocalPoint::of($id)) : $sizes;
    }

    /** The admin editor passes its sizes through no filter, so the editor is told here. */
    public static function edit_starts(
        mixed $saved,
        mixed $path,
        mixed $editor,
        mixed $_type = null,
        mixed $id = 0,
    ): mixed {
        [$id, $path] = [Records::integer($id), Records::text($path)];
        // With IMAGE_EDIT_OVERWRITE, an edit of the thumbnail alone goes through a file of this name.
        if (
            !$editor instanceof Editor
            || !Attachment::is_ours($id)
            || preg_match('/-e\d{13}-temp\.\w+$/', $path) === 1
        ) {
            return $saved;
        }
        try {
            FocalPoint::carry($id, $editor, $path);
        } catch (Exception $failure) {
            wp_trigger_error(__METHOD__, $failure->getMessage());
        }
        $metadata = $editor->dimensions() + Records::meta($id, Attachment::METADATA_KEY);
        $point = FocalPoint::in_file($id, $path);
        $editor->adjust_sizes = static fn(array $sizes): array => self::adjusted($sizes, $metadata, $id, $point);

        return $saved;
    }

    public static function add_labels(mixed $labels): mixed
    {
        $label = static fn(mixed $size): string => Records::text(Records::map($size)['label'] ?? null);

        return is_array($labels) ? $labels + array_filter(array_map($label, wp_get_additional_image_sizes())) : $labels;
    }

    /** @return array<array-key, mixed> Empty for the sizes on the Media settings page. */
    public static function registration(string|int $name): array
    {
        return Records::map(wp_get_additional_image_sizes()[$name] ?? null);
    }

    /**
     * Core would crop a picture that is too small to another shape, which is no variant of the size.
     *
     * @param array<array-key, mixed> $size
     */
    public static function is_impossible_variant(array $size, ImageFile $full): bool
    {
        return (
            isset($size['variant_of'])
            && Records::flag($size['crop'] ?? false)
            && (
                Records::integer($size['width'] ?? 0) > $full->width
                || Records::integer($size['height'] ?? 0) > $full->height
            )
        );
    }

    /**
     * @param array<array-key, mixed> $sizes
     * @param array<array-key, mixed> $metadata
     * @param Point|null $point
     * @return array<array-key, mixed>
     */
    private static function adjusted(array $sizes, array $metadata, int $id, ?array $point): array
    {
        $made = Records::map($metadata['sizes'] ?? null);
        foreach (array_filter($sizes, is_array(...)) as $name => $size) {
            $own = self::registration($name);
            $is_unused = isset($own['on_demand']) && !isset($made[$name]) && !MissingSizes::has_sub_size($id, $name);
            if (
                $is_unused
                || isset($own['variant_of']) && self::is_impossible_variant($own, new ImageFile('', $metadata))
            ) {
                unset($sizes[$name]);
            } elseif ($point !== null && self::is_centered($size['crop'] ?? false)) {
                $sizes[$name] = ['focus' => $point] + $size;
            }
        }

        return $sizes;
    }

    /** A crop that its theme has anchored elsewhere stays there. */
    private static function is_centered(mixed $crop): bool
    {
        return is_array($crop) ? $crop === ['center', 'center'] : Records::flag($crop);
    }
}
