<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

use Ferrotype\Plugin\Storage\Database;
use Generator;
use RuntimeException;

/**
 * Reads whole tables a page at a time. A query that fails stops the work, as an unseen row may be the one that uses a file.
 *
 * @internal
 */
final class Scan
{
    private const PAGE = 200;

    /**
     * Also those in the trash, and those that are not images.
     *
     * @return Generator<int, int> Their IDs, with their records in the cache.
     * @throws RuntimeException
     */
    public static function attachments(): Generator
    {
        $select = "SELECT ID FROM {posts} FORCE INDEX (PRIMARY) WHERE post_type = 'attachment'";
        foreach (self::pages($select, 'ID') as $rows) {
            $ids = array_map(intval(...), array_column($rows, 0));
            update_meta_cache('post', $ids);
            self::insist_on_success();
            foreach ($ids as $id) {
                yield $id;
            }
        }
    }

    /**
     * @param string $select Ends in a condition, and has `$key` as its first column.
     * @param list<string> $values
     * @return Generator<int, non-empty-list<list<string>>>
     * @throws RuntimeException
     */
    public static function pages(string $select, string $key, array $values = []): Generator
    {
        $after = 0;
        while (true) {
            $rows = Database::rows(
                "{$select} AND {$key} > %d ORDER BY {$key} LIMIT %d",
                ...[...$values, $after, self::PAGE],
            );
            self::insist_on_success();
            if ($rows === []) {
                return;
            }
            yield $rows;
            $after = (int) ($rows[count($rows) - 1][0] ?? PHP_INT_MAX);
            Database::forget();
        }
    }

    /** @throws RuntimeException */
    private static function insist_on_success(): void
    {
        if (Database::last_error() !== '') {
            throw new RuntimeException('The database failed: ' . Database::last_error());
        }
    }
}
