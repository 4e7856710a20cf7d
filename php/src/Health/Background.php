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
            'For now, keep Media › Optimise open: that page works through waiting images itself. For a lasting cure, ask your host to set up a cron job that runs "wp cron event run --due-now" for this site every minute.',
            'ferrotype',
        );
        $idle_since = max(Jobs::earliest() ?? time(), Records::integer(get_option(self::LAST_RUN_OPTION)));
        if ($idle_since < (time() - self::PATIENCE)) {
            $count = Jobs::count();
            /* translators: 1: a number of images, 2: a length of time */
            $detail = _n(
                '%1$d image is waiting, and the site’s scheduled tasks (cron) have not worked on it for %2$s. Until they do, visitors may get heavier files.',
                '%1$d images are waiting, and the site’s scheduled tasks (cron) have not worked on them for %2$s. Until they do, visitors may get heavier files.',
                $count,
                'ferrotype',
            );

            return Finding::problem(
                __('Ferrotype has stopped optimising in the background', 'ferrotype'),
                sprintf($detail, $count, human_time_diff($idle_since)),
                $cure,
            );
        }
        $oldest_event = Records::integer(array_key_first(wp_get_ready_cron_jobs()) ?? time());
        if ($oldest_event < (time() - self::PATIENCE)) {
            /* translators: %s: a length of time */
            $detail = __(
                'One of WordPress’s scheduled tasks (WP-Cron) is %s late, as happens on a site with few visits. New uploads still show, but may wait long for their lighter copies.',
                'ferrotype',
            );

            return Finding::warning(
                __('Ferrotype may be slow to optimise new uploads', 'ferrotype'),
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
            '%d image could not be optimised, so visitors may get a heavier file of it.',
            '%d images could not be optimised, so visitors may get heavier files of them.',
            $count,
            'ferrotype',
        );

        return Finding::warning(
            __('Ferrotype has failed on some images', 'ferrotype'),
            sprintf($detail, $count),
            __(
                'Media › Optimise and "wp ferrotype status" give the causes. Upload a damaged or missing file again, and retry the others on that page.',
                'ferrotype',
            ),
        );
    }
}
