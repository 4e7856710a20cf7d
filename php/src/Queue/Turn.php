<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Closure;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;

/**
 * A spell of background work that keeps out of other plugins' way.
 *
 * A cron process reads its list of due events once. An event listed after ours would wait for us, and the next cron
 * process would meanwhile run it too. So under cron the work is put off until the process has done all else.
 *
 * @internal
 */
final class Turn
{
    /** How soon to come back after finding the host busy. */
    public const PAUSE_SECONDS = 10;

    /** Hosts end longer requests. */
    private const WEB_SECONDS = 20;

    /** Most of a cron cycle, yet over before the next. */
    private const COMMAND_LINE_SECONDS = 50;

    /**
     * The work is dropped if the host is busy, so the caller first schedules its next run.
     *
     * @param Closure(float): void $work Is given the time by which to end. It takes one step even if that has passed.
     * @param bool $is_urgent Whether it goes before other turns in the same process.
     */
    public static function take(Closure $work, bool $is_urgent = false): void
    {
        $seconds = self::seconds();
        if (!wp_doing_cron() || did_action('shutdown') > 0) {
            self::alone(static fn(): mixed => $work(microtime(true) + $seconds));

            return;
        }
        $site = get_current_blog_id();
        if (!PutOffTurns::add($site, (string) current_action())) {
            return;
        }
        // Counted from the start of the process, so that the others' time is not added to ours.
        $deadline = microtime(true) - timer_float() + $seconds;
        $at_last = static function () use ($work, $site, $deadline): void {
            $is_switched = $site !== get_current_blog_id();
            if ($is_switched) {
                switch_to_blog($site);
            }
            // Other processes have changed the schedule since this one read it, and writing it back would undo that.
            Database::forget();
            self::alone(static fn(): mixed => $work($deadline));
            if ($is_switched) {
                restore_current_blog();
            }
        };
        add_action('shutdown', $at_last, $is_urgent ? 1000 : 1001, 0);
    }

    /**
     * Runs the work unless another process on this host has a turn: one uses all cores. Returns whether it ran.
     *
     * @param Closure(): mixed $work
     */
    public static function alone(Closure $work): bool
    {
        // The kernel's lock on a folder needs no right to write, is shared by all sites of a network, ends with its
        // process however that dies, and does not reach other hosts over NFS.
        $folder = Records::text(constant('WP_CONTENT_DIR'));
        // @mago-expect lint:use-wp-functions
        $handle = is_readable($folder) ? fopen($folder, 're') : false;
        $is_taken = 0;
        if ($handle !== false && !flock($handle, LOCK_EX | LOCK_NB, $is_taken) && $is_taken === 1) {
            return false;
        }
        $work();

        return true;
    }

    private static function seconds(): float
    {
        $default = PHP_SAPI === 'cli' ? self::COMMAND_LINE_SECONDS : self::WEB_SECONDS;

        /** Filters how many seconds a scheduled run may last. */
        return Records::integer(apply_filters('ferrotype_run_seconds', $default));
    }
}
