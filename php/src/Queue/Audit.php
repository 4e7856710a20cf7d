<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Plugin\Library\Progress\Inspection;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Progress\Receipt;
use Ferrotype\Plugin\Library\Progress\RefusedFolders;
use Ferrotype\Plugin\Library\Progress\Selection;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Storage\Records;
use Throwable;

/**
 * Inspects the whole media library, for the images that no page shows: a slice a minute until it is through, and again a day later.
 *
 * @internal
 */
final class Audit
{
    public const HOOK = 'ferrotype_audit_library';

    /** The last ID that the pass under way has inspected. */
    private const CURSOR = 'ferrotype_audit_cursor';

    private const SLICE_SECONDS = 2;

    private const SURVEY_SECONDS = 10;

    private function __construct(
        public readonly int $inspected,
        public readonly int $repairs,
        public readonly ?int $stopped_at,
    ) {}

    /** Works in pages of images, and starts none after that many seconds. */
    public static function run(float $seconds = INF, int $after = 0): self
    {
        [$deadline, $inspected, $repairs] = [microtime(true) + $seconds, 0, 0];
        foreach ((new Selection())->pages($after) as $ids) {
            if ($inspected > 0 && microtime(true) > $deadline) {
                return new self($inspected, $repairs, $after);
            }
            _prime_post_caches($ids, false);
            $repairs += count(array_filter($ids, self::inspect(...)));
            [$inspected, $after] = [$inspected + count($ids), max($ids)];
        }

        return new self($inspected, $repairs, null);
    }

    /** Asks the web server too. */
    public static function run_with_requests(float $seconds = INF): self
    {
        $has_news = RefusedFolders::survey(min($seconds, self::SURVEY_SECONDS));
        $audit = self::run($seconds);
        if ($has_news && $audit->stopped_at !== null) {
            self::continue_after($audit->stopped_at);
        }

        return $audit;
    }

    public static function run_scheduled(): void
    {
        // For a turn that finds the host busy, or dies.
        self::schedule();
        Turn::take(static function (): void {
            $after = Records::integer(get_option(self::CURSOR));
            if ($after === 0) {
                RefusedFolders::survey(self::SURVEY_SECONDS);
            }
            self::continue_after(self::run(self::SLICE_SECONDS, $after)->stopped_at);
        }, is_urgent: true);
    }

    /** Anything may have happened while the plugin was off. */
    public static function activated(mixed $is_network_wide = false): void
    {
        self::continue_after(self::run(self::SLICE_SECONDS)->stopped_at);
        /** @var list<int> $others */
        $others = Records::flag($is_network_wide) && !wp_is_large_network()
            ? get_sites(['fields' => 'ids', 'number' => 0, 'site__not_in' => [get_current_blog_id()]])
            : [];
        foreach ($others as $site) {
            switch_to_blog($site);
            self::continue_after(0);
            restore_current_blog();
        }
    }

    /** For a site that got this release without an activation, or lost its events. */
    public static function schedule(): void
    {
        if (wp_next_scheduled(self::HOOK) === false) {
            wp_schedule_single_event(time() + (int) HOUR_IN_SECONDS, self::HOOK);
        }
    }

    public static function cancel(): void
    {
        wp_clear_scheduled_hook(self::HOOK);
    }

    /** Null ends the pass. */
    private static function continue_after(?int $id): void
    {
        if ($id === null) {
            delete_option(self::CURSOR);
        } else {
            update_option(self::CURSOR, $id, false);
        }
        self::cancel();
        wp_schedule_single_event(time() + (int) ($id === null ? DAY_IN_SECONDS : MINUTE_IN_SECONDS), self::HOOK);
    }

    /** Returns whether its status was untrue. */
    private static function inspect(int $id): bool
    {
        // Release 0.1.0 wrote no receipts. Its work is queued to be migrated, which is no sign of damage.
        $was_complete = Status::bytes_saved($id) !== null && metadata_exists('post', $id, Receipt::KEY);
        if (!Inspection::check($id)) {
            return $was_complete;
        }
        try {
            self::follow_obstacles(Attachment::stored($id));
        } catch (Throwable) {
            Inspection::repair($id);
        }

        return Status::bytes_saved($id) === null;
    }

    /** These come and go with no change to the attachment. */
    private static function follow_obstacles(Attachment $attachment): void
    {
        $reason = Status::reason($attachment->id);
        $has_copies = $reason === null || $reason === Reason::Refused;
        if ($has_copies && RefusedFolders::refuses($attachment->folder()) !== ($reason === Reason::Refused)) {
            Status::settle($attachment);
        } elseif ($reason === Reason::Unpublished && Offloading::can_publish($attachment)) {
            Inspection::repair($attachment->id);
        }
    }
}
