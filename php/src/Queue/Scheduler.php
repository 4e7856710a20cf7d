<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Plugin\Library\Progress\Jobs;

/**
 * Has the runner called: by Action Scheduler where the site has it, else by WP-Cron.
 *
 * @internal
 */
final class Scheduler
{
    public const HOOK = 'ferrotype_run_queue';

    private const GROUP = 'ferrotype';

    /** After the default of 10, so that a shop's jobs go first. */
    private const PRIORITY = 20;

    public static function uses_action_scheduler(): bool
    {
        return did_action('action_scheduler_init') > 0 && function_exists('as_schedule_single_action');
    }

    /** Makes sure of a run at that time or before. */
    public static function wake_by(int $time): void
    {
        // Both schedulers take the oldest first, so a run dated in the past would go before everyone else's.
        $time = max($time, time());
        if (self::uses_action_scheduler()) {
            // An action that is running does not count: it may already have seen the queue empty.
            $query = [
                'hook' => self::HOOK,
                'status' => 'pending',
                'date' => $time,
                'date_compare' => '<=',
                'per_page' => 1,
            ];
            if (as_get_scheduled_actions($query, 'ids') === []) {
                as_unschedule_all_actions(self::HOOK);
                as_schedule_single_action($time, self::HOOK, [], self::GROUP, false, self::PRIORITY);
            }

            return;
        }
        $next = wp_next_scheduled(self::HOOK);
        if ($next === false || $next > $time) {
            // WP-Cron refuses an event within ten minutes of its like.
            wp_clear_scheduled_hook(self::HOOK);
            wp_schedule_single_event($time, self::HOOK);
        }
    }

    /** Also mends a schedule that was lost, as when the plugin or Action Scheduler was deactivated. */
    public static function wake_for_queue(): void
    {
        self::wake_for_queue_after(0);
    }

    public static function wake_for_queue_after(int $delay): void
    {
        // Finding the earliest reads every job, and during a bulk run any due one will do.
        $earliest = Jobs::due(1) === [] ? Jobs::earliest() : time();
        if ($earliest !== null) {
            self::wake_by(max($earliest, time() + (Pause::is_on() ? Pause::RETRY_SECONDS : $delay)));
        }
    }

    /** Drops every waiting job too. */
    public static function stop(): void
    {
        Jobs::clear();
        self::cancel();
    }

    public static function cancel(): void
    {
        wp_clear_scheduled_hook(self::HOOK);
        if (self::uses_action_scheduler()) {
            as_unschedule_all_actions(self::HOOK);
        }
    }
}
