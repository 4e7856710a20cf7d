<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use InvalidArgumentException;

/**
 * imgix-php declares no types, so its callers count on PHP's own conversions.
 *
 * @internal
 */
final class Untyped
{
    /** @return list<array{string, string}> Names and values. */
    public static function parameters(mixed $params): array
    {
        $params = self::array($params, 'params') ?? [];
        $pair = static fn(int|string $name, mixed $value): array => [
            (string) $name,
            is_array($value) ? implode(',', array_map(self::text(...), $value)) : (string) $value,
        ];

        return array_map($pair, array_keys($params), array_values($params));
    }

    public static function text(mixed $value): string
    {
        return (string) $value;
    }

    public static function is_true(mixed $value): bool
    {
        return boolval($value);
    }

    /** @return array<array-key, mixed>|null Null for whatever else PHP takes for false. */
    public static function array(mixed $value, string $name): ?array
    {
        if (is_array($value)) {
            return $value;
        }

        return $value
            ? throw new InvalidArgumentException("{$name}: expected an array, got " . get_debug_type($value))
            : null;
    }

    /** An integer if it is whole. */
    public static function narrowed(?float $number): int|float|null
    {
        return $number !== null && floor($number) === $number ? (int) $number : $number;
    }
}
