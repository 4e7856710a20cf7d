<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Plugin\Queue\Queue;
use Ferrotype\Plugin\Storage\Database;

/**
 * How far the library has come. The database does the counting, and no file or manifest is read.
 *
 * @phpstan-type Failure array{id: int, file: string, cause: string}
 *
 * @internal
 */
final class Coverage
{
    /** An index finds the few in the trash, where a join would read every attachment's row. */
    private const HAS_KEY = "state.meta_key = %s AND state.post_id NOT IN (SELECT ID FROM {posts} WHERE post_type = 'attachment' AND post_status = 'trash')";

    /** @return array{images: int, optimised: int, percent: int, failed: int, queued: int, bytes_saved: int} */
    public static function totals(): array
    {
        $images = (new Selection())->count();
        $sql = 'SELECT COUNT(*), SUM(state.meta_value) FROM {postmeta} state WHERE ' . self::HAS_KEY;
        $sums = Database::rows($sql, Status::SAVED_KEY)[0] ?? [];
        $optimised = (int) ($sums[0] ?? 0);

        return [
            'images' => $images,
            'optimised' => $optimised,
            'percent' => $images === 0 ? 100 : intdiv(100 * $optimised, $images),
            'failed' => self::count_failures(),
            'queued' => Queue::count(),
            'bytes_saved' => (int) ($sums[1] ?? 0),
        ];
    }

    public static function count_failures(): int
    {
        return Database::integer('SELECT COUNT(*) FROM {postmeta} state WHERE ' . self::HAS_KEY, Status::FAILURE_KEY);
    }

    /** @return list<Failure> The newest attachments first. */
    public static function failures(int $limit = PHP_INT_MAX): array
    {
        $sql =
            'SELECT state.post_id, upload.meta_value AS upload, state.meta_value AS cause FROM {postmeta} state'
            . " LEFT JOIN {postmeta} upload ON upload.post_id = state.post_id AND upload.meta_key = '_wp_attached_file'"
            . ' WHERE '
            . self::HAS_KEY
            . ' ORDER BY state.post_id DESC LIMIT %d';

        return array_map(
            static fn(array $row): array => [
                'id' => (int) ($row[0] ?? 0),
                'file' => $row[1] ?? '',
                'cause' => $row[2] ?? '',
            ],
            Database::rows($sql, Status::FAILURE_KEY, $limit),
        );
    }
}
