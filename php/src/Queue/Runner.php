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
use Ferrotype\Plugin\Storage\Records;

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
            $pixels = self::work($claimed);
            $pace = $pace->after(microtime(true) - $start, $pixels);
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
            'pixels' => self::pixels($id),
            'bytes' => Attachment::recorded_bytes($id),
        ];
        $count = $pace->fitting(array_map($weigh, array_keys($jobs)), $deadline - microtime(true), $threads);

        return array_slice(array_values($jobs), 0, $count);
    }

    /**
     * @param array<int, Job> $jobs By attachment, all of one scope.
     * @return int The pixels of the pictures that had files made.
     */
    private static function work(array $jobs): int
    {
        $first = reset($jobs);
        if ($first === false) {
            return 0;
        }
        if ($first->attempts > self::MAX_ATTEMPTS) {
            self::give_up($first);

            return 0;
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
        $pixels = 0;
        foreach ($jobs as $id => $job) {
            $outcome = $outcomes[$id] ?? new Outcome();
            self::settle($job, $outcome, $has_worked && count($jobs) > 1);
            $pixels += $outcome->files === [] ? 0 : self::pixels($id);
        }

        return $pixels;
    }

    /** @param bool $had_company Whether what kept it busy may have been a sharer in its own batch, which has now ended. */
    private static function settle(Job $job, Outcome $outcome, bool $had_company): void
    {
        match (true) {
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

    /** Of the attached file, which the work grows with. */
    private static function pixels(int $id): int
    {
        $metadata = Records::meta($id, Attachment::METADATA_KEY);

        return Records::integer($metadata['width'] ?? 0) * Records::integer($metadata['height'] ?? 0) ?: 4_000_000;
    }
}
