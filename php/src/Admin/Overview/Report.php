<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Overview;

use Ferrotype\Plugin\Admin\Media\Summary;
use Ferrotype\Plugin\Health\Wording;
use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Progress\Figures;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Ledger;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Progress\Selection;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Queue\Estimate;
use Ferrotype\Plugin\Queue\Pause;
use Ferrotype\Plugin\Storage\Disk;

/**
 * The state of the media library, with the sentences that the overview shows. `assets/overview.js` gives its shape.
 *
 * @internal
 */
final class Report
{
    private const FAILURES_SHOWN = 50;

    private const CATCH_UP_SECONDS = 1;

    /** @return array<string, mixed> */
    public static function current(): array
    {
        $is_caught_up = Ledger::catch_up(self::CATCH_UP_SECONDS);
        [$totals, $figures, $waiting, $is_paused] = [
            Coverage::totals(),
            Ledger::total(),
            Run::waiting(),
            Pause::is_on(),
        ];
        $outdated = Coverage::count_outdated();
        $up_to_date = $totals['optimised'] - $outdated;
        $rest = $waiting === [] && $up_to_date < $totals['images'] ? (new Selection(only_unfinished: true))->ids() : [];
        $untried = $rest === [] ? [] : array_values(array_diff($rest, Coverage::ids_with(Status::FAILURE_KEY)));
        // New uploads, and the copies that pages ask for, are in the queue already and need no button.
        $has_rest = $untried !== [] && array_diff($untried, Coverage::ids_with(Jobs::KEY)) !== [];

        return [
            'images' => $totals['images'],
            'optimised' => $totals['optimised'],
            'up_to_date' => $up_to_date,
            'failed' => $totals['failed'],
            'queued' => $totals['queued'],
            'saved' => Wording::bytes($totals['bytes_saved']),
            'is_due' => !$is_paused && $totals['queued'] > 0 && Jobs::due(1) !== [],
            'run' => Run::progress(count($waiting)),
            'failures' => $totals['failed'] > 0 ? self::failures() : [],
            'has_rest' => $has_rest,
            'is_paused' => $is_paused,
            'is_caught_up' => $is_caught_up,
            'percent_smaller' => $figures->percent_smaller(),
            'reasons' => self::reasons(),
            'texts' => [
                'coverage' => self::coverage($up_to_date, $totals['images']),
                ...match (true) {
                    $waiting !== [] => self::during_run($waiting),
                    $has_rest => self::before_run($rest, $outdated),
                    $untried !== [] => self::during_run($untried),
                    default => self::at_rest($totals['optimised'], $totals['failed']),
                },
                ...($is_paused ? self::paused() : []),
                ...self::saving($figures),
            ],
        ];
    }

    private static function coverage(int $optimised, int $images): string
    {
        return $images === 0
            ? __('No images yet', 'ferrotype')
            : sprintf(
                /* translators: 1: a number of images, 2: the number of all images */
                _n('%1$s of %2$s image optimised', '%1$s of %2$s images optimised', $images, 'ferrotype'),
                number_format_i18n($optimised),
                number_format_i18n($images),
            );
    }

    /**
     * @param list<int> $ids
     * @return array<string, string>
     */
    private static function before_run(array $ids, int $outdated): array
    {
        [$estimate, $count] = [Estimate::of($ids), count($ids)];

        return [
            /* translators: %s: a length of time, such as "about 5 minutes" */
            'outlook' => sprintf(__('Time needed: %s.', 'ferrotype'), Wording::time($estimate->seconds)),
            'disk_needed' => Wording::disk_needed($estimate, Disk::of_uploads()),
            'start' => sprintf(
                /* translators: %s: a number of images */
                _n('Optimise %s image', 'Optimise %s images', $count, 'ferrotype'),
                number_format_i18n($count),
            ),
            'hint' => $outdated > 0
                ? __(
                    'Your settings have changed. Visitors get an image’s earlier copies until it is optimised again.',
                    'ferrotype',
                )
                : __(
                    'Ferrotype adds lighter copies for your visitors, on your own server, with no fee or quota. Your originals and your posts stay as they are.',
                    'ferrotype',
                ),
        ];
    }

    /**
     * @param list<int> $ids
     * @return array<string, string>
     */
    private static function during_run(array $ids): array
    {
        $estimate = Estimate::of($ids);

        return [
            'outlook' => sprintf(
                /* translators: 1: a number of images, 2: a length of time, such as "about 5 minutes" */
                _n(
                    '%1$s image to go. Time left: %2$s.',
                    '%1$s images to go. Time left: %2$s.',
                    count($ids),
                    'ferrotype',
                ),
                number_format_i18n(count($ids)),
                Wording::time($estimate->seconds),
            ),
            'disk_needed' => Wording::disk_needed($estimate, Disk::of_uploads()),
            'hint' => __('You can close this page. The work then goes on in the background, more slowly.', 'ferrotype'),
        ];
    }

    /** @return array<string, string> */
    private static function at_rest(int $optimised, int $failed): array
    {
        return [
            'outlook' => __('New uploads are optimised by themselves.', 'ferrotype'),
            'hint' => $optimised === 0
                ? ''
                : __('Going over them again adds what a new theme or other sizes need.', 'ferrotype'),
            'start' => $failed === 0
                ? ''
                : sprintf(
                    /* translators: %s: a number of images */
                    _n('Retry %s failed image', 'Retry %s failed images', $failed, 'ferrotype'),
                    number_format_i18n($failed),
                ),
        ];
    }

    /** @return array<string, string> */
    private static function paused(): array
    {
        return [
            'pause' => __(
                'Paused, since the disk is nearly full. Nothing is lost, and the work goes on by itself once there is room.',
                'ferrotype',
            ),
            'start' => __('Try again now', 'ferrotype'),
            'disk_needed' => '',
            'hint' => '',
        ];
    }

    /** @return array<string, string> */
    private static function saving(Figures $figures): array
    {
        if ($figures->images === 0) {
            return ['basis' => __('The saving shows here once the first image is optimised.', 'ferrotype')];
        }

        return [
            /* translators: %d: a percentage */
            'saving' => sprintf(__('%d%% smaller', 'ferrotype'), $figures->percent_smaller()),
            'before' => Wording::bytes($figures->per_image()->before),
            'after' => Wording::bytes($figures->per_image()->after),
            'basis' => __(
                'That is the download for your average optimised image, at the size that WordPress puts in a post. A whole page often saves more, since each screen gets a file made for it.',
                'ferrotype',
            ),
            'disk' => sprintf(
                /* translators: %s: an amount of data, such as 120 MB */
                __(
                    'The copies take %s of disk, for all sizes. A few more are added as your pages are first viewed.',
                    'ferrotype',
                ),
                Wording::bytes($figures->disk),
            ),
        ];
    }

    /** @return list<string> */
    private static function reasons(): array
    {
        $lines = [];
        foreach (Coverage::reasons() as $code => $count) {
            $lines[] = sprintf(
                /* translators: 1: a number of images, 2: the reason, as a sentence */
                _n(
                    '%1$s image has no lighter copy. %2$s.',
                    '%1$s images have no lighter copy. %2$s.',
                    $count,
                    'ferrotype',
                ),
                number_format_i18n($count),
                Reason::from($code)->text(),
            );
        }

        return $lines;
    }

    /** @return list<array{file: string, cause: string, link: string}> */
    private static function failures(): array
    {
        $failures = Coverage::failures(self::FAILURES_SHOWN);
        update_meta_cache('post', array_column($failures, 'id'));

        return array_map(static fn(array $failure): array => [
            'file' => wp_basename($failure['file']) ?: "#{$failure['id']}",
            'cause' => Summary::without_path($failure['cause'], $failure['id']),
            'link' => admin_url("post.php?post={$failure['id']}&action=edit"),
        ], $failures);
    }
}
