<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Plugin\Library\Batch;
use Ferrotype\Plugin\Library\Lock;
use Ferrotype\Plugin\Library\Status;
use Ferrotype\Plugin\Storage\Database;

/**
 * Works through the queue for a while. Any number may run at once, on any hosts.
 *
 * @internal
 */
final class Runner
{
    public const MAX_ATTEMPTS = 3;

    private const WEB_SECONDS = 20;

    private const COMMAND_LINE_SECONDS = 600;

    public static function run_scheduled(): void
    {
        self::run(PHP_SAPI === 'cli' ? self::COMMAND_LINE_SECONDS : self::WEB_SECONDS);
    }

    /** Starts no attachment after that many seconds. */
    public static function run(float $seconds): void
    {
        $deadline = microtime(true) + $seconds;
        $job = Queue::claim();
        // Before the work, so that another host can join in, and so that a crash does not end the chain.
        Scheduler::wake_for_queue();
        while ($job !== null) {
            self::work($job);
            Database::forget();
            $job = microtime(true) < $deadline ? Queue::claim() : null;
        }
        Scheduler::wake_for_queue();
    }

    private static function work(Job $job): void
    {
        if ($job->attempts > self::MAX_ATTEMPTS) {
            Status::failed(
                $job->id,
                'the process ended while working on it, '
                . self::MAX_ATTEMPTS
                . ' times; it may have run out of memory or time',
            );
            Queue::finish($job);

            return;
        }
        // The limit counts the time of every thread, and the default would end a large AVIF half way.
        if (function_exists('set_time_limit') && (int) ini_get('max_execution_time') > 0) {
            set_time_limit(Lock::SECONDS);
        }
        // A shared cache can have been filled just before a page view added to the job.
        wp_cache_delete($job->id, 'post_meta');
        $outcome = Batch::complete($job->id, $job->scope);
        match (true) {
            $outcome->is_busy => Queue::replace($job, $job->later(MINUTE_IN_SECONDS, $job->attempts - 1)),
            $outcome->failure !== null && $job->attempts < self::MAX_ATTEMPTS => Queue::replace($job, $job->later(
                MINUTE_IN_SECONDS * (5 ** ($job->attempts - 1)),
                $job->attempts,
            )),
            default => Queue::finish($job),
        };
    }
}
