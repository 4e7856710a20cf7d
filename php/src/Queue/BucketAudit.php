<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Exception;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Lock;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Offload\Offloaders;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;

use const Ferrotype\Plugin\FILE;

/**
 * Walks the media library as soon as an offloader is seen, and then daily, so that no copy stays more public than its
 * original or absent from the bucket. An attachment that has not changed since the last walk costs no request.
 *
 * @internal
 */
final class BucketAudit
{
    public const HOOK = 'ferrotype_check_bucket';

    /** The last attachment that the walk has passed, or 0 between walks. Absent until the first has begun. */
    private const POSITION_OPTION = 'ferrotype_bucket_position';

    private const PAGE = 200;

    public static function register(): void
    {
        add_action(self::HOOK, self::run_scheduled(...), 10, 0);
        add_action('wp_loaded', self::start(...), 10, 0);
        register_deactivation_hook(FILE, static fn(): mixed => wp_clear_scheduled_hook(self::HOOK));
    }

    /** Whether the first walk, or a later one, has yet to end. */
    public static function is_under_way(): bool
    {
        return Records::integer(get_option(self::POSITION_OPTION, 1)) !== 0;
    }

    private static function start(): void
    {
        if (Offloaders::active() !== null && wp_next_scheduled(self::HOOK) === false) {
            wp_schedule_single_event(time(), self::HOOK);
        }
    }

    private static function run_scheduled(): void
    {
        if (Offloaders::active() !== null) {
            self::schedule(Turn::PAUSE_SECONDS);
            Turn::take(self::walk(...), is_urgent: true);
        }
    }

    private static function walk(float $deadline): void
    {
        $position = Records::integer(get_option(self::POSITION_OPTION));
        $sql = 'SELECT ID FROM {posts} FORCE INDEX (PRIMARY) WHERE ID > %d AND post_type = %s ORDER BY ID LIMIT %d';
        do {
            $ids = Database::integers($sql, $position, 'attachment', self::PAGE);
            _prime_post_caches($ids, false);
            foreach ($ids as $position) {
                self::check($position);
                if (microtime(true) >= $deadline) {
                    break;
                }
            }
            Offloading::tidy();
            Database::forget();
        } while ($ids !== [] && microtime(true) < $deadline);

        update_option(self::POSITION_OPTION, $ids === [] ? 0 : $position, false);
        self::schedule($ids === [] ? (int) DAY_IN_SECONDS : 0);
    }

    /** What cannot be put right here is left to a job, which tries again and keeps the cause on record. */
    private static function check(int $id): void
    {
        $lock = null;
        try {
            $attachment = Attachment::is_ours($id) ? Attachment::stored($id) : null;
            if ($attachment === null || !Offloading::needs_repair($attachment)) {
                return;
            }
            $lock = Lock::take($id);
            // One with no copies may have been passed over when its offloader was not yet known.
            $is_done =
                $lock !== null && Offloading::repair($attachment) === [] && $attachment->manifest->added_files() !== [];
        } catch (Exception) {
            $is_done = false;
        } finally {
            $lock?->release();
        }
        if (!$is_done) {
            Jobs::add($id);
        }
    }

    private static function schedule(int $delay): void
    {
        wp_clear_scheduled_hook(self::HOOK);
        wp_schedule_single_event(time() + $delay, self::HOOK);
    }
}
