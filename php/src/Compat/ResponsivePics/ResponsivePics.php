<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsivePics;

/**
 * The class `ResponsivePics`. Its parameters keep their names and take anything, as they do there.
 *
 * @mago-expect lint:excessive-parameter-list(4)
 *
 * @internal
 */
final class ResponsivePics
{
    /**
     * The setters and getters.
     *
     * @param list<mixed> $arguments
     */
    public static function __callStatic(string $name, array $arguments): mixed
    {
        return Configuration::access($name, $arguments);
    }

    public static function get_image(
        mixed $id = null,
        mixed $sizes = null,
        mixed $crop = false,
        mixed $img_classes = null,
        mixed $lazyload = false,
        mixed $lqip = false,
        mixed $decorative = false,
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
    ): ?array {
        return (new Image(get_defined_vars(), 'picture'))->data();
    }

    public static function get_background(mixed $id = null, mixed $sizes = null, mixed $bg_classes = null): string
    {
        return (new Image(get_defined_vars(), 'background'))->html();
    }

    /** @return array<string, mixed>|null */
    public static function get_background_data(mixed $id = null, mixed $sizes = null, mixed $bg_classes = null): ?array
    {
        return (new Image(get_defined_vars(), 'background'))->data();
    }

    /** The older name of `get_picture`. */
    public static function get(mixed ...$arguments): string
    {
        return self::get_picture(...$arguments);
    }
}
