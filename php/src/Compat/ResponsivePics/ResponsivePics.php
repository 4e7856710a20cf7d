<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsivePics;

use Ferrotype\Plugin\Storage\Records;

/**
 * The class `ResponsivePics`. Its parameters keep their names and take anything, as they do there.
 *
 * @mago-expect lint:excessive-parameter-list(4)
 *
 * @internal
 */
class ResponsivePics extends Configuration
{
    public static function get_image(
        mixed $id = null,
        mixed $sizes = null,
        mixed $crop = false,
        mixed $img_classes = null,
        mixed $lazyload = false,
        mixed $lqip = false,
        mixed $decorative = false,
        mixed $rest_route = null,
    ): string {
        return (new Image(get_defined_vars()))->html();
    }

    /** @return array<string, mixed>|null */
    public static function get_image_data(
        mixed $id = null,
        mixed $sizes = null,
        mixed $crop = false,
        mixed $img_classes = null,
        mixed $lazyload = false,
        mixed $lqip = false,
        mixed $decorative = false,
        mixed $rest_route = null,
    ): ?array {
        return (new Image(get_defined_vars()))->data();
    }

    public static function get_picture(
        mixed $id = null,
        mixed $sizes = null,
        mixed $picture_classes = null,
        mixed $lazyload = false,
        mixed $intrinsic = false,
        mixed $img_classes = null,
        mixed $rest_route = null,
    ): string {
        return (new Image(get_defined_vars(), 'picture'))->html();
    }

    /** @return array<string, mixed>|null */
    public static function get_picture_data(
        mixed $id = null,
        mixed $sizes = null,
        mixed $picture_classes = null,
        mixed $lazyload = false,
        mixed $intrinsic = false,
        mixed $img_classes = null,
        mixed $rest_route = null,
    ): ?array {
        return (new Image(get_defined_vars(), 'picture'))->data();
    }

    public static function get_background(
        mixed $id = null,
        mixed $sizes = null,
        mixed $bg_classes = null,
        mixed $rest_route = null,
    ): string {
        return (new Image(get_defined_vars(), 'background'))->html();
    }

    /** @return array<string, mixed>|null */
    public static function get_background_data(
        mixed $id = null,
        mixed $sizes = null,
        mixed $bg_classes = null,
        mixed $rest_route = null,
    ): ?array {
        return (new Image(get_defined_vars(), 'background'))->data();
    }

    /**
     * The older name of `get_image_data`.
     *
     * @return array<string, mixed>|null
     */
    public static function get_image_sources(mixed $id = null, mixed $sizes = null, mixed $crop = false): ?array
    {
        return self::get_image_data($id, $sizes, $crop);
    }

    /**
     * What versions 1.0 and 1.1 had for `get_picture_data`, in their shape.
     *
     * @return array<string, mixed>|null
     */
    public static function get_sources(mixed $id, mixed $sizes, mixed $classes = null, mixed $lazyload = false): ?array
    {
        $data = self::get_picture_data($id, $sizes, lazyload: $lazyload, img_classes: $classes);
        $reshape = static fn(array $source): array => [
            'breakpoint' => $source['breakpoint'],
            'srcset' => array_filter(['1x' => $source['source1x'], '2x' => $source['source2x']]),
            'width' => $source['width'],
            'height' => $source['height'],
            'aspectratio' => $source['ratio'],
        ];

        return (
            $data === null
                ? null
                : [
                    'alt' => $data['alt'],
                    'classes' => $data['image_classes'],
                    'sources' => array_map($reshape, array_map(Records::map(...), Records::map($data['sources']))),
                ]
        );
    }

    /** The older name of `get_picture`. */
    public static function get(mixed ...$arguments): string
    {
        return self::get_picture(...$arguments);
    }
}
