<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Storage\Database;

/**
 * How far the media library has come. The database does the counting, and no file or manifest is read: an `Audit` does that.
 *
 * @phpstan-type Failure array{id: int, file: string, cause: string}
 *
 * @internal
 */
final class Coverage
{
    /** An index finds the few in the trash, where a join would read every attachment's row. */
    public const HAS_KEY = "state.meta_key = %s AND state.post_id NOT IN (SELECT ID FROM {posts} WHERE post_type = 'attachment' AND post_status = 'trash')";

    private const IS_COMPLETE = ' AND state.post_id IN (SELECT post_id FROM {postmeta} WHERE meta_key = %s)';

    /** @return array{images: int, optimised: int, percent: int, failed: int, queued: int, bytes_saved: int} */
    public static function totals(): array
    {
        $images = (new Selection())->count();
        [$optimised, $bytes_saved] = self::optimised('');

        return [
            'images' => $images,
            'optimised' => $optimised,
            'percent' => $images === 0 ? 100 : intdiv(100 * $optimised, $images),
            'failed' => self::count_failures(),
            'queued' => Jobs::count(),
            'bytes_saved' => $bytes_saved,
        ];
    }

    /** How many of the optimised images were done under other settings than today's. */
    public static function count_outdated(): int
    {
        return self::optimised(' AND state.post_id IN (' . Ledger::outdated_sql() . ')')[0];
    }

    /** @return list<int> The attachments that have a row of post meta with this key. */
    public static function ids_with(string $key): array
    {
        return Database::integers('SELECT post_id FROM {postmeta} WHERE meta_key = %s', $key);
    }

    public static function count_failures(): int
    {
        return Database::integer('SELECT COUNT(*) FROM {postmeta} state WHERE ' . self::HAS_KEY, Status::FAILURE_KEY);
    }

    /** @return array<string, int> How many images have no copies, by the value of their `Reason`. */
    public static function reasons(): array
    {
        $sql =
            'SELECT state.meta_value, COUNT(*) FROM {postmeta} state WHERE '
            . self::HAS_KEY
            . self::IS_COMPLETE
            . ' GROUP BY state.meta_value';
        $counts = [];
        foreach (Database::rows($sql, Status::REASON_KEY, Status::SAVED_KEY) as [$code, $count]) {
            if (Reason::tryFrom($code) !== null) {
                $counts[$code] = (int) $count;
            }
        }

        return $counts;
    }

    /** @return list<Failure> The images that have no copies, with the reason as their cause. */
    public static function without_copies(): array
    {
        return array_map(
            static fn(array $row): array => [
                'id' => $row['id'],
                'file' => $row['file'],
                'cause' => Reason::tryFrom($row['cause'])?->text() ?? $row['cause'],
            ],
            self::listed(self::HAS_KEY . self::IS_COMPLETE, Status::REASON_KEY, Status::SAVED_KEY, PHP_INT_MAX),
        );
    }

    /** @return list<Failure> The newest attachments first. */
    public static function failures(int $limit = PHP_INT_MAX): array
    {
        return self::listed(self::HAS_KEY, Status::FAILURE_KEY, $limit);
    }

    /** @return array{int, int} The number of the optimised images that meet a further condition, and their bytes saved. */
    private static function optimised(string $condition): array
    {
        $obstacles = implode("', '", array_map(static fn(Reason $reason): string => $reason->value, Reason::OBSTACLES));
        $sql =
            'SELECT COUNT(DISTINCT state.post_id), SUM(state.meta_value) FROM {postmeta} state WHERE '
            . self::HAS_KEY
            . " AND state.post_id NOT IN (SELECT post_id FROM {postmeta} WHERE meta_key = %s AND meta_value IN ('{$obstacles}'))";
        $sums = Database::rows($sql . $condition, Status::SAVED_KEY, Status::REASON_KEY)[0] ?? [];

        return [(int) ($sums[0] ?? 0), (int) ($sums[1] ?? 0)];
    }

    /**
     * @param string|int ...$values Those of the condition, and then the limit.
     * @return list<Failure>
     */
    private static function listed(string $condition, string|int ...$values): array
    {
        $sql =
            'SELECT state.post_id, upload.meta_value AS upload, state.meta_value AS cause FROM {postmeta} state'
            . " LEFT JOIN {postmeta} upload ON upload.post_id = state.post_id AND upload.meta_key = '_wp_attached_file'"
            . " WHERE {$condition} ORDER BY state.post_id DESC LIMIT %d";

        return array_map(
            static fn(array $row): array => [
                'id' => (int) ($row[0] ?? 0),
                'file' => $row[1] ?? '',
                'cause' => $row[2] ?? '',
            ],
            Database::rows($sql, ...$values),
        );
    }
}
