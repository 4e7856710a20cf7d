<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Overview;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Job;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Selection;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Queue\Pause;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;

/**
 * A run over the media library. It lives in the queue, so it needs no open tab. Its jobs are the queue's rows
 * up to the last one that it added, which leaves later uploads out of its count and lets them outlive a stop.
 *
 * @internal
 */
final class Run
{
    private const OPTION = 'ferrotype_bulk';

    public static function start(bool $only_unfinished): void
    {
        Pause::set(false);
        $total = Jobs::add_selection(new Selection(only_unfinished: $only_unfinished), new Scope(sizes: true));
        $last_row = Database::integer('SELECT MAX(meta_id) FROM {postmeta} WHERE meta_key = %s', Jobs::KEY);
        update_option(self::OPTION, ['total' => $total, 'last_row' => $last_row], false);
    }

    public static function stop(): void
    {
        Jobs::clear(self::stored('last_row'));
        delete_option(self::OPTION);
    }

    /** @return list<int> Its images that are still to do. None unless a run is under way. */
    public static function waiting(): array
    {
        // An image that has been tried and has failed is done with, though the queue will try it again.
        return Database::integers(
            'SELECT job.post_id FROM {postmeta} job WHERE job.meta_key = %s AND job.meta_id <= %d AND (job.meta_value LIKE %s'
            . ' OR NOT EXISTS (SELECT 1 FROM {postmeta} failure WHERE failure.post_id = job.post_id AND failure.meta_key = %s))',
            Jobs::KEY,
            self::stored('last_row'),
            Job::UNTRIED_PATTERN,
            Status::FAILURE_KEY,
        );
    }

    /** @return array{done: int, total: int}|null */
    public static function progress(int $waiting): ?array
    {
        $total = max($waiting, self::stored('total'));

        return $waiting === 0 ? null : ['done' => $total - $waiting, 'total' => $total];
    }

    private static function stored(string $key): int
    {
        return Records::integer(Records::map(get_option(self::OPTION))[$key] ?? 0);
    }
}
