<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Sizes;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Offload\Links;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use WP_Post;

/**
 * Queues a registered size when a page first uses it, and finds a file to stand in until it is made.
 *
 * @internal
 */
final class OnDemand
{
    public static function downsize(mixed $image, mixed $id, mixed $name): mixed
    {
        if (Records::flag($image) || !is_string($name)) {
            return $image;
        }
        $id = Records::integer($id);
        $missing = self::missing($id, $name);
        MissingSizes::add_sub_sizes($id, array_map(strval(...), array_keys($missing)));

        return isset($missing[$name]) ? self::stand_in($id, $missing[$name]) : $image;
    }

    /** Shows a stand-in in the shape of the crop that will replace it. */
    public static function shape_box(mixed $attributes, mixed $post = null, mixed $name = null): mixed
    {
        if (!is_array($attributes) || !$post instanceof WP_Post || !is_string($name)) {
            return $attributes;
        }
        $framing = self::missing($post->ID, $name)[$name] ?? null;
        if ($framing !== null && !$framing->shows(Framing::WHOLE)) {
            $own = Records::text($attributes['style'] ?? null);
            $attributes['style'] = "aspect-ratio:{$framing->width}/{$framing->height};object-fit:cover;{$own}";
            // Older WordPress prints the dimensions apart from these attributes.
            $box = ['width' => $framing->width, 'height' => $framing->height];
            $attributes = array_replace($attributes, array_intersect_key($box, $attributes));
        }

        return $attributes;
    }

    /** @return array<array-key, Framing> Of the size and its density variants, those that the picture could have and lacks. */
    private static function missing(int $id, string $name): array
    {
        $family = self::family($name);
        // The Media Library asks for every labelled size of every picture that it lists.
        if ($family === [] || is_admin() && current_user_can('upload_files') || !Attachment::is_ours($id)) {
            return [];
        }
        $full = new ImageFile('', Records::meta($id, Attachment::METADATA_KEY));
        $lacking = array_diff_key(
            $family,
            Records::map($full->record['sizes'] ?? null),
            array_flip(Settings::current()->disabled_sizes),
        );
        $framing = static fn(array $size): ?Framing => (
            SizeList::is_impossible_variant($size, $full)
                ? null
                : Framing::of_size(
                    ['width' => $full->width, 'height' => $full->height],
                    $size['width'] ?? 0,
                    $size['height'] ?? 0,
                    $size['crop'] ?? false,
                )
        );

        return array_filter(array_map($framing, $lacking));
    }

    /** @return array<array-key, array<array-key, mixed>> The size, unless every upload gets it, and its density variants. */
    private static function family(string $name): array
    {
        $sizes = array_map(Records::map(...), wp_get_additional_image_sizes());
        $own = $sizes[$name] ?? [];
        $variants = array_filter($sizes, static fn(array $size): bool => ($size['variant_of'] ?? null) === $name);

        return isset($own['on_demand']) || isset($own['variant_of']) ? [$name => $own] + $variants : $variants;
    }

    /**
     * The smallest file that covers the size, in the size's shape if there is one and else the whole picture.
     *
     * @return array{string, int, int, bool}|false
     */
    private static function stand_in(int $id, Framing $framing): array|false
    {
        $url = wp_get_attachment_url($id);
        $full = new ImageFile('', Records::meta($id, Attachment::METADATA_KEY));
        $best = $full;
        foreach (array_filter(Records::map($full->record['sizes'] ?? null), is_array(...)) as $record) {
            $sub_size = new ImageFile('', $record);
            $has_shape = static fn(ImageFile|Framing $other): bool => wp_image_matches_ratio(
                $sub_size->width,
                $sub_size->height,
                $other->width,
                $other->height,
            );
            if (
                $sub_size->width >= $framing->width
                && $sub_size->height >= $framing->height
                && $sub_size->width < $best->width
                && $sub_size->edit_mark() === $full->edit_mark()
                && ($has_shape($framing) || $has_shape($full))
            ) {
                $best = $sub_size;
            }
        }
        $height = max(1, (int) round(($framing->width * $best->height) / $best->width));

        return (
            $url === false ? false : [Links::beside($id, $url, $best->file), $framing->width, $height, $best !== $full]
        );
    }
}
