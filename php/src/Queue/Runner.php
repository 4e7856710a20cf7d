<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Library\Progress\Job;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Lock;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Sharers;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Plugin\Library\Work\Outcome;
use Ferrotype\Plugin\Storage\Database;

/**
 * Works through the queue for a while: one runner on each host, and any number of hosts.
 *
 * @internal
 */
final class Runner
{
    public const MAX_ATTEMPTS = 3;

    private const JOBS_PER_THREAD = 6;

    /** About how many bytes of pixels a batch may have in use at once. A web request decodes one picture at a time. */
    private const COMMAND_LINE_MEMORY = 512 << 20;

    public static function run_scheduled(): void
    {
        Scheduler::wake_for_queue_after(Turn::PAUSE_SECONDS);
        Turn::take(self::work_until(...));
    }

    /** For someone who is watching. If the host is already at work, this waits instead. */
    public static function run(int $seconds): void
    {
        if (!Turn::alone(static fn(): mixed => self::work_until(microtime(true) + $seconds))) {
            sleep(max(0, $seconds));
        }
    }

    private static function work_until(float $deadline): void
    {
        // Before the work, so that another host can join in.
        Scheduler::wake_for_queue();
        $pace = Pace::unknown();
        while (($jobs = self::next($pace, $deadline)) !== []) {
            $claimed = array_column(array_filter(array_map(Jobs::claim(...), $jobs)), null, 'id');
            if ($claimed === [] && Database::last_error() !== '') {
                break;
            }
            $start = microtime(true);
            $outcomes = self::work($claimed);
            $lacks_room = in_array(true, array_column($outcomes, 'lacks_room'), true);
            Pause::set($lacks_room);
            if ($lacks_room) {
                break;
            }
            $seconds = microtime(true) - $start;
            $encoded = self::pixels(array_filter(
                $outcomes,
                static fn(Outcome $outcome): bool => $outcome->files !== [],
            ));
            $pace = $pace->after($seconds, $encoded);
            // A copy or two for a page says little about a whole image.
            if ($outcomes !== [] && $jobs[0]->scope->sizes) {
                Speed::note($seconds, $encoded, self::pixels($outcomes));
            }
            Database::forget();
        }
        Scheduler::wake_for_queue();
    }

    /** @return list<Job> */
    private static function next(Pace $pace, float $deadline): array
    {
        $threads = Engines::threads();
        $jobs = [];
        foreach (Jobs::due($threads * self::JOBS_PER_THREAD) as $job) {
            if ($jobs !== [] && (isset($jobs[$job->id]) || !$job->can_go_with(reset($jobs)))) {
                break;
            }
            $jobs[$job->id] = $job;
        }
        _prime_post_caches(array_keys($jobs), false);
        $weigh = static fn(int $id): array => [
            'pixels' => Estimate::pixels($id),
            'bytes' => Attachment::recorded_bytes($id),
        ];
        $count = $pace->fitting(array_map($weigh, array_keys($jobs)), $deadline - microtime(true), $threads);

        return array_slice(array_values($jobs), 0, $count);
    }

    /**
     * @param array<int, Job> $jobs By attachment, all of one scope.
     * @return array<int, Outcome> Likewise.
     */
    private static function work(array $jobs): array
    {
        $first = reset($jobs);
        if ($first === false) {
            return [];
        }
        if ($first->attempts > self::MAX_ATTEMPTS) {
            self::give_up($first);

            return [];
        }
        // The limit counts the time of every thread, and the default would end a large AVIF half way.
        if (function_exists('set_time_limit') && (int) ini_get('max_execution_time') > 0) {
            set_time_limit(Lock::SECONDS);
        }
        // A cache can have been filled just before a page view added to the job.
        wp_cache_delete_multiple(array_keys($jobs), 'post_meta');
        $memory = PHP_SAPI === 'cli' ? self::COMMAND_LINE_MEMORY : 0;
        $outcomes = Batch::run(Sharers::of(array_keys($jobs)), $first->scope, $memory);
        $has_worked = array_filter($outcomes, static fn(Outcome $outcome): bool => $outcome->files !== []) !== [];
        foreach ($jobs as $id => $job) {
            self::settle($job, $outcomes[$id] ?? new Outcome(), $has_worked && count($jobs) > 1);
        }

        return $outcomes;
    }

    /** @param array<int, Outcome> $outcomes By attachment. */
    private static function pixels(array $outcomes): int
    {
        return array_sum(array_map(Estimate::pixels(...), array_keys($outcomes)));
    }

    /** @param bool $had_company Whether what kept it busy may have been a sharer in its own batch, which has now ended. */
    private static function settle(Job $job, Outcome $outcome, bool $had_company): void
    {
        match (true) {
            $outcome->lacks_room => Jobs::replace($job, $job->later(0, $job->attempts - 1)),
            $outcome->is_busy => Jobs::replace($job, $job->later(
                $had_company ? 0 : MINUTE_IN_SECONDS,
                $job->attempts - 1,
            )),
            $outcome->failure !== null && $job->attempts < self::MAX_ATTEMPTS => Jobs::replace($job, $job->later(
                MINUTE_IN_SECONDS * (5 ** ($job->attempts - 1)),
                $job->attempts,
            )),
            default => Jobs::finish($job),
        };
    }

    private static function give_up(Job $job): void
    {
        $times = self::MAX_ATTEMPTS;
        Status::failed(
            $job->id,
            "the process ended while working on it, {$times} times; it may have run out of memory or time",
        );
        Jobs::finish($job);
    }
}
