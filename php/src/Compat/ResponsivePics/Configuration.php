<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsivePics;

use WP_Error;

/**
 * The properties of `ResponsivePics`, which themes read and write, and their setters and getters.
 * A setter with no argument restores the default.
 *
 * @mago-expect lint:too-many-methods
 * @mago-expect lint:too-many-properties
 *
 * @internal
 */
abstract class Configuration
{
    private const BREAKPOINTS = ['xs' => 0, 'sm' => 576, 'md' => 768, 'lg' => 992, 'xl' => 1200, 'xxl' => 1400];
    private const GRID_WIDTHS = ['xs' => 576, 'sm' => 540, 'md' => 720, 'lg' => 960, 'xl' => 1140, 'xxl' => 1320];

    public static mixed $columns = 12;
    public static mixed $gutter = 30;
    public static mixed $breakpoints = self::BREAKPOINTS;
    public static mixed $grid_widths = self::GRID_WIDTHS;
    public static mixed $max_width_factor = 2;
    public static mixed $lazyload_class = 'lazyload';
    public static mixed $lqip_width = 100;
    public static mixed $lqip_class = 'blur-up';
    public static mixed $image_quality = 90;
    public static mixed $wp_rest_cache = false;
    public static mixed $wp_rest_cache_duration = 3600;

    /** @var list<string> */
    public static array $supported_mime_types = ['image/jpeg', 'image/png', 'image/gif', 'image/webp', 'image/avif'];

    /** @var array<string, string> */
    public static array $crop_map = [
        'c' => 'center',
        't' => 'top',
        'r' => 'right',
        'b' => 'bottom',
        'l' => 'left',
        'f' => 'focal',
    ];

    /** @var array<string, string> */
    public static array $crop_shortcuts = [
        'c' => 'c c',
        't' => 'c t',
        'r' => 'r c',
        'b' => 'c b',
        'l' => 'l c',
        'f' => 'f',
    ];

    /** @var array<string, int> */
    public static array $crop_percentages = ['center' => 50, 'top' => 0, 'right' => 100, 'bottom' => 100, 'left' => 0];

    /** @var array<int, int> For each attachment, the number of its latest background in the page, from 0. */
    public static array $id_map = [];

    /** What went wrong in the latest call. It holds no error if nothing did. */
    public static ?WP_Error $wp_error = null;

    public static function init(): void
    {
        self::setColumns();
        self::setGutter();
        self::setBreakpoints();
        self::setGridWidths();
        self::setMaxWidthFactor();
        self::setLazyLoadClass();
        self::setLqipWidth();
        self::setLqipClass();
        self::setImageQuality();
        self::setRestApiCache();
        self::setRestApiCacheDuration();
    }

    public static function setColumns(mixed $value = null): void
    {
        self::$columns = $value ?? 12;
    }

    public static function getColumns(): mixed
    {
        return self::$columns;
    }

    public static function setGutter(mixed $value = null): void
    {
        self::$gutter = $value ?? 30;
    }

    public static function getGutter(): mixed
    {
        return self::$gutter;
    }

    public static function setBreakpoints(mixed $value = null): void
    {
        self::$breakpoints = $value ?? self::BREAKPOINTS;
    }

    public static function getBreakpoints(): mixed
    {
        return self::$breakpoints;
    }

    public static function setGridWidths(mixed $value = null): void
    {
        self::$grid_widths = $value ?? self::GRID_WIDTHS;
    }

    public static function getGridWidths(): mixed
    {
        return self::$grid_widths;
    }

    public static function setMaxWidthFactor(mixed $factor = null): void
    {
        self::$max_width_factor = $factor ?? 2;
    }

    public static function getMaxWidthFactor(): mixed
    {
        return self::$max_width_factor;
    }

    public static function setLazyLoadClass(mixed $value = null): void
    {
        self::$lazyload_class = $value ?? 'lazyload';
    }

    public static function getLazyLoadClass(): mixed
    {
        return self::$lazyload_class;
    }

    public static function setLqipWidth(mixed $width = null): void
    {
        self::$lqip_width = $width ?? 100;
    }

    public static function getLqipWidth(): mixed
    {
        return self::$lqip_width;
    }

    public static function setLqipClass(mixed $value = null): void
    {
        self::$lqip_class = $value ?? 'blur-up';
    }

    public static function getLqipClass(): mixed
    {
        return self::$lqip_class;
    }

    public static function setImageQuality(mixed $value = null): void
    {
        self::$image_quality = $value ?? 90;
    }

    public static function getImageQuality(): mixed
    {
        return self::$image_quality;
    }

    public static function setRestApiCache(mixed $boolean = null): void
    {
        self::$wp_rest_cache = $boolean ?? false;
    }

    public static function getRestApiCache(): mixed
    {
        return self::$wp_rest_cache;
    }

    public static function setRestApiCacheDuration(mixed $value = null): void
    {
        self::$wp_rest_cache_duration = $value ?? 3600;
    }

    public static function getRestApiCacheDuration(): mixed
    {
        return self::$wp_rest_cache_duration;
    }
}
