<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

/**
 * Has the runner called: by Action Scheduler where the site has it, else by WP-Cron.
 *
 * @internal
 */
final class Scheduler
{
    public const HOOK = 'ferrotype_run_queue';

    private const GROUP = 'ferrotype';

    public static function uses_action_scheduler(): bool
    {
        return did_action('action_scheduler_init') > 0 && function_exists('as_schedule_single_action');
    }

    /** Makes sure of a run at that time or before. */
    public static function wake_by(int $time): void
    {
        if (self::uses_action_scheduler()) {
            // An action that is running does not count: it may already have seen the queue empty.
            $query = [
                'hook' => self::HOOK,
                'status' => 'pending',
                'date' => max($time, time()),
                'date_compare' => '<=',
                'per_page' => 1,
            ];
            if (as_get_scheduled_actions($query, 'ids') === []) {
                as_schedule_single_action($time, self::HOOK, [], self::GROUP);
            }

            return;
        }
        $next = wp_next_scheduled(self::HOOK);
        if ($next === false || $next > max($time, time())) {
            // WP-Cron refuses an event within ten minutes of its like.
            wp_clear_scheduled_hook(self::HOOK);
            wp_schedule_single_event($time, self::HOOK);
        }
    }

    /** Also mends a schedule that was lost, as when the plugin or Action Scheduler was deactivated. */
    public static function wake_for_queue(): void
    {
        $earliest = Queue::earliest();
        if ($earliest !== null) {
            self::wake_by($earliest);
        }
    }

    public static function cancel(): void
    {
        wp_clear_scheduled_hook(self::HOOK);
        if (self::uses_action_scheduler()) {
            as_unschedule_all_actions(self::HOOK);
        }
    }
}
