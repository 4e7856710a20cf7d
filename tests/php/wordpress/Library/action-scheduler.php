<?php

/** Stands in for the functions of Action Scheduler 3.8 that the plugin calls, for a site with one hook. */

declare(strict_types=1);

$GLOBALS['pending_actions'] = [];

function as_schedule_single_action(int $time, mixed ...$rest): int
{
    return array_push($GLOBALS['pending_actions'], ['time' => $time, 'priority' => $rest[4] ?? 10]);
}

function as_get_scheduled_actions(array $query): array
{
    return array_keys(array_filter(
        $GLOBALS['pending_actions'],
        static fn($action) => $action['time'] <= $query['date'],
    ));
}

function as_unschedule_all_actions(): void
{
    $GLOBALS['pending_actions'] = [];
}

add_action('init', static fn() => do_action('action_scheduler_init'), 1);
