<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Storage;

/**
 * Prepared queries, for what WordPress has no function for. `{posts}` and the like name core's tables.
 *
 * @internal
 */
final class Database
{
    /** @return list<list<string>> */
    public static function rows(string $sql, string|int ...$values): array
    {
        /** @var list<list<string>>|null $rows */
        $rows = self::connection()->get_results(self::prepare($sql, $values), 'ARRAY_N');

        return $rows ?? [];
    }

    /** @return list<int> The first column. */
    public static function integers(string $sql, string|int ...$values): array
    {
        return array_map(static fn(array $row): int => (int) ($row[0] ?? 0), self::rows($sql, ...$values));
    }

    public static function integer(string $sql, string|int ...$values): int
    {
        return self::integers($sql, ...$values)[0] ?? 0;
    }

    /** Returns the number of rows changed. */
    public static function change(string $sql, string|int ...$values): int
    {
        return (int) self::connection()->query(self::prepare($sql, $values));
    }

    /** Empty unless the last query failed, which otherwise looks like finding no rows. */
    public static function last_error(): string
    {
        return self::connection()->last_error;
    }

    /** A pattern for `LIKE`. */
    public static function starting_with(string $text): string
    {
        return self::connection()->esc_like($text) . '%';
    }

    /** A pattern for `LIKE`. */
    public static function containing(string $text): string
    {
        return '%' . self::starting_with($text);
    }

    /** Drops what a long run would otherwise pile up in memory, or go on believing. */
    public static function forget(): void
    {
        self::connection()->queries = [];
        if (wp_cache_supports('flush_runtime')) {
            wp_cache_flush_runtime();
        } else {
            // WP-Cron's schedule is among these, and a stale one would be written back.
            wp_cache_get('alloptions', 'options', true);
        }
    }

    /** @param array<string|int> $values */
    private static function prepare(string $sql, array $values): string
    {
        $wpdb = self::connection();
        $sql = strtr($sql, [
            '{posts}' => $wpdb->posts,
            '{postmeta}' => $wpdb->postmeta,
            '{options}' => $wpdb->options,
            '{comments}' => $wpdb->comments,
            '{term_taxonomy}' => $wpdb->term_taxonomy,
            '{termmeta}' => $wpdb->termmeta,
            '{usermeta}' => $wpdb->usermeta,
        ]);

        // @mago-expect lint:prepared-sql,no-direct-db-query
        return $values === [] ? $sql : (string) $wpdb->prepare($sql, ...$values);
    }

    private static function connection(): \wpdb
    {
        /** @var \wpdb */
        return $GLOBALS['wpdb'];
    }
}
