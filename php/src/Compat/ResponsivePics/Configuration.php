<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsivePics;

use BadMethodCallException;
use Ferrotype\Plugin\Storage\Records;

/**
 * What a theme has set with `ResponsivePics::setColumns()` and the like.
 *
 * @internal
 */
final class Configuration
{
    private const DEFAULTS = [
        'columns' => 12,
        'gutter' => 30,
        'breakpoints' => ['xs' => 0, 'sm' => 576, 'md' => 768, 'lg' => 992, 'xl' => 1200, 'xxl' => 1400],
        'gridwidths' => ['xs' => 576, 'sm' => 540, 'md' => 720, 'lg' => 960, 'xl' => 1140, 'xxl' => 1320],
        'maxwidthfactor' => 2,
        'lazyloadclass' => 'lazyload',
        'lqipwidth' => 100,
        'lqipclass' => 'blur-up',
        'imagequality' => 90,
        'restapicache' => false,
        'restapicacheduration' => 3600,
    ];

    /** @var array<string, mixed> */
    private static array $values = self::DEFAULTS;

    /**
     * A setter with no argument restores the default.
     *
     * @param list<mixed> $arguments
     * @throws BadMethodCallException
     */
    public static function access(string $method, array $arguments): mixed
    {
        [$verb, $name] = [strtolower(substr($method, 0, 3)), strtolower(substr($method, 3))];
        if (!in_array($verb, ['get', 'set'], true) || !isset(self::DEFAULTS[$name])) {
            throw new BadMethodCallException("Call to undefined method ResponsivePics::{$method}()");
        }
        if ($verb === 'set') {
            self::$values[$name] = array_values($arguments)[0] ?? self::DEFAULTS[$name];
        }

        return self::$values[$name];
    }

    /** @return array<string, mixed> */
    public static function grid(): array
    {
        $widths = static fn(string $name): array => array_map(
            Records::integer(...),
            Records::map(self::$values[$name]),
        );

        return [
            'columns' => Records::integer(self::$values['columns']),
            'gutter' => Records::integer(self::$values['gutter']),
            'breakpoints' => $widths('breakpoints'),
            'containers' => $widths('gridwidths'),
            'max_factor' => self::$values['maxwidthfactor'],
        ];
    }

    public static function lazyload_class(): string
    {
        return Records::text(self::$values['lazyloadclass']);
    }

    public static function lqip_class(): string
    {
        return Records::text(self::$values['lqipclass']);
    }

    public static function seconds_to_cache(): int
    {
        return Records::flag(self::$values['restapicache'])
            ? Records::integer(self::$values['restapicacheduration'])
            : 0;
    }
}
