<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Storage\Database;

/**
 * The attachments that wait for work, as one row of post meta each. A scheduled event for each would not bear
 * a whole media library; a row also goes when its attachment does. The rows are read past the cache, as other hosts change them.
 *
 * @internal
 */
final class Jobs
{
    public const KEY = '_ferrotype_job';

    /** Internal. Fired with the time at which a new job is due, so that whoever runs jobs can be called by then. */
    public const DUE_ACTION = '_ferrotype_job_due';

    /** An attachment that is already waiting keeps one place. */
    public static function add(int $id, Scope $scope = new Scope(), int $delay = 0): void
    {
        $value =
            Database::rows(
                'SELECT meta_value FROM {postmeta} WHERE post_id = %d AND meta_key = %s ORDER BY meta_id DESC',
                $id,
                self::KEY,
            )[0][0] ?? null;
        $waiting = $value === null ? null : Job::from_value($id, $value);
        // A job for some sizes alone would leave the rest undone, so it is not joined.
        $waiting = $waiting?->scope->names === [] ? $waiting : null;
        $job = new Job($id, $waiting !== null && !$scope->sizes ? $waiting->scope : $scope, time() + $delay);
        if ($waiting === null || $job->value() !== $value && !self::replace($waiting, $job)) {
            Database::change(
                'INSERT INTO {postmeta} (post_id, meta_key, meta_value) VALUES (%d, %s, %s)',
                $id,
                self::KEY,
                $job->value(),
            );
        }
        do_action(self::DUE_ACTION, $job->due);
    }

    /** @param list<int> $ids */
    public static function add_many(array $ids, Scope $scope): void
    {
        if ($ids === []) {
            return;
        }
        $list = implode(',', $ids);
        Database::change("DELETE FROM {postmeta} WHERE meta_key = %s AND post_id IN ({$list})", self::KEY);
        Database::change(
            "INSERT INTO {postmeta} (post_id, meta_key, meta_value) SELECT ID, %s, %s FROM {posts} WHERE ID IN ({$list})",
            self::KEY,
            (new Job(0, $scope, time()))->value(),
        );
        do_action(self::DUE_ACTION, time());
    }

    /** Two statements however many there are, so that a web request can queue a media library. Returns their number. */
    public static function add_selection(Selection $selection, Scope $scope): int
    {
        $images = "FROM {posts} WHERE {$selection->condition()}";
        Database::change("DELETE FROM {postmeta} WHERE meta_key = %s AND post_id IN (SELECT ID {$images})", self::KEY);
        $count = Database::change(
            "INSERT INTO {postmeta} (post_id, meta_key, meta_value) SELECT ID, %s, %s {$images} ORDER BY ID",
            self::KEY,
            (new Job(0, $scope, time()))->value(),
        );
        do_action(self::DUE_ACTION, time());

        return $count;
    }

    /**
     * The newest first, so that an upload does not wait behind a whole media library.
     *
     * @return list<Job>
     */
    public static function due(int $limit): array
    {
        $sql = 'SELECT post_id, meta_value FROM {postmeta} WHERE meta_key = %s AND meta_value < %s ORDER BY meta_id DESC LIMIT %d';

        return array_map(self::job_in(...), Database::rows($sql, self::KEY, sprintf('%010d', time() + 1), $limit));
    }

    /** It counts as an attempt, and if the process dies, the job comes due again by itself. Null if another was first. */
    public static function claim(Job $job): ?Job
    {
        $claimed = $job->later(Lock::SECONDS, $job->attempts + 1);

        return self::replace($job, $claimed) ? $claimed : null;
    }

    /** Fails if another process changed the job first. */
    public static function replace(Job $old, Job $new): bool
    {
        $sql = 'UPDATE {postmeta} SET meta_value = %s WHERE post_id = %d AND meta_key = %s AND meta_value = %s';

        return Database::change($sql, $new->value(), $old->id, self::KEY, $old->value()) > 0;
    }

    /** A job that was added again in the meantime stays. */
    public static function finish(Job $job): void
    {
        Database::change(
            'DELETE FROM {postmeta} WHERE post_id = %d AND meta_key = %s AND meta_value = %s',
            $job->id,
            self::KEY,
            $job->value(),
        );
    }

    public static function has(int $id): bool
    {
        return (
            Database::rows('SELECT meta_id FROM {postmeta} WHERE post_id = %d AND meta_key = %s', $id, self::KEY) !== []
        );
    }

    public static function count(): int
    {
        return Database::integer('SELECT COUNT(*) FROM {postmeta} WHERE meta_key = %s', self::KEY);
    }

    /** When the earliest job is or was due. */
    public static function earliest(): ?int
    {
        return Database::integer('SELECT MIN(meta_value) FROM {postmeta} WHERE meta_key = %s', self::KEY) ?: null;
    }

    /** @param int $last_row Jobs that were added after this row of post meta stay. */
    public static function clear(int $last_row = PHP_INT_MAX): void
    {
        $rows = 'FROM {postmeta} WHERE meta_key = %s AND meta_id <= %d';
        $ids = Database::integers("SELECT post_id {$rows}", self::KEY, $last_row);
        Database::change("DELETE {$rows}", self::KEY, $last_row);
        // A persistent cache would go on telling `Inspection` that they are queued.
        wp_cache_delete_multiple($ids, 'post_meta');
    }

    /** @param list<string> $row */
    private static function job_in(array $row): Job
    {
        $job = Job::from_value((int) ($row[0] ?? 0), $row[1] ?? '');
        if ($job->value() !== ($row[1] ?? '')) {
            // Something else wrote the row. In its proper form it can be compared and swapped.
            Database::change(
                'UPDATE {postmeta} SET meta_value = %s WHERE post_id = %d AND meta_key = %s',
                $job->value(),
                $job->id,
                self::KEY,
            );
        }

        return $job;
    }
}
