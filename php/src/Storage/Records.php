<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Storage;

/**
 * Reads stored and filtered values, which any plugin may have given another type: `map(false)` is `[]`.
 *
 * @internal
 */
final class Records
{
    /** @return array<array-key, mixed> */
    public static function meta(int $id, string $key): array
    {
        return self::map(get_post_meta($id, $key, true));
    }

    /** @return array<array-key, mixed> */
    public static function map(mixed $value): array
    {
        return is_array($value) ? $value : [];
    }

    public static function integer(mixed $value): int
    {
        return is_numeric($value) ? (int) $value : 0;
    }

    public static function text(mixed $value): string
    {
        return is_string($value) ? $value : '';
    }

    /** By value: a plugin may have stored an object, of which each reading is another instance. */
    public static function differ(mixed $one, mixed $other): bool
    {
        return serialize($one) !== serialize($other);
    }

    /** As PHP's own conditions take it. */
    public static function flag(mixed $value): bool
    {
        return boolval($value);
    }

    /**
     * @param array<array-key, mixed> $records
     * @return list<string> The `file` of each that has one.
     */
    public static function files(array $records): array
    {
        $file = static fn(mixed $record): string => self::text(self::map($record)['file'] ?? null);

        return array_values(array_filter(array_map($file, $records)));
    }

    /**
     * Writes only a change, and keeps the backslashes that `update_post_meta` would strip.
     *
     * @param array<array-key, mixed>|string $value
     */
    public static function store(int $id, string $key, array|string $value): void
    {
        if (get_post_meta($id, $key, true) !== $value) {
            update_post_meta($id, $key, wp_slash($value));
        }
    }

    /** Spares the query when there is nothing to delete. */
    public static function remove(int $id, string $key): void
    {
        if (metadata_exists('post', $id, $key)) {
            delete_post_meta($id, $key);
        }
    }
}
