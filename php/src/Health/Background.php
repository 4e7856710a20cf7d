<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Queue\Scheduler;
use Ferrotype\Plugin\Storage\Records;

/**
 * Checks that background work gets done.
 *
 * @internal
 */
final class Background
{
    private const LAST_RUN_OPTION = 'ferrotype_last_run';

    /** Some hosts run cron only four times an hour. */
    private const PATIENCE = 30 * MINUTE_IN_SECONDS;

    /** A job's age proves nothing by itself: in a long queue the oldest waits for hours while all is well. */
    public static function note_run(): void
    {
        update_option(self::LAST_RUN_OPTION, time(), false);
    }

    public static function cron(): Finding
    {
        $cure = __(
            'Ask the host to have the system’s cron run "wp cron event run --due-now" every minute. Until then, images are optimised while Media › Optimise is open.',
            'ferrotype',
        );
        $idle_since = max(Jobs::earliest() ?? time(), Records::integer(get_option(self::LAST_RUN_OPTION)));
        if ($idle_since < (time() - self::PATIENCE)) {
            $count = Jobs::count();
            /* translators: 1: a number of images, 2: a length of time */
            $detail = _n(
                '%1$d image is queued, and cron has not worked on it for %2$s.',
                '%1$d images are queued, and cron has not worked on them for %2$s.',
                $count,
                'ferrotype',
            );

            return Finding::problem(
                __('Ferrotype’s queue has stalled', 'ferrotype'),
                sprintf($detail, $count, human_time_diff($idle_since)),
                $cure,
            );
        }
        $oldest_event = Records::integer(array_key_first(wp_get_ready_cron_jobs()) ?? time());
        if ($oldest_event < (time() - self::PATIENCE)) {
            /* translators: %s: a length of time */
            $detail = __(
                'An event is overdue by %s, so new uploads may wait long for their modern formats.',
                'ferrotype',
            );

            return Finding::warning(
                __('WP-Cron is late for Ferrotype', 'ferrotype'),
                sprintf($detail, human_time_diff($oldest_event)),
                $cure,
            );
        }

        /* translators: %s: WP-Cron or Action Scheduler */
        $detail = __('It is run by %s.', 'ferrotype');

        return Finding::good(
            __('Nothing is overdue in Ferrotype’s queue', 'ferrotype'),
            sprintf($detail, Scheduler::uses_action_scheduler() ? 'Action Scheduler' : 'WP-Cron'),
        );
    }

    public static function failures(): Finding
    {
        $count = Coverage::count_failures();
        if ($count === 0) {
            return Finding::good(
                __('Ferrotype has failed on no image', 'ferrotype'),
                __('No failure is on record.', 'ferrotype'),
            );
        }

        /* translators: %d: a number of images */
        $detail = _n(
            '%d image may lack sizes or modern formats.',
            '%d images may lack sizes or modern formats.',
            $count,
            'ferrotype',
        );

        return Finding::warning(
            __('Ferrotype has failed on some images', 'ferrotype'),
            sprintf($detail, $count),
            __(
                'Media › Optimise and "wp ferrotype status" give the causes. Mend or replace the files, then regenerate them.',
                'ferrotype',
            ),
        );
    }
}
