<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\Output;

/**
 * Decides which extra sizes an attachment keeps, and which have to be made.
 *
 * @internal
 */
final class ExtraSizePlanner
{
    public static function plan(Facts $facts, CorePlan $core): ExtraSizePlan
    {
        [$found, $scope] = [$facts->extra_sizes, $facts->core->scope];
        $must_wait = $found->covers !== null && self::must_wait($found->covers, $facts->core, $core);
        $candidates = $must_wait ? null : $found->candidates;
        [$kept, $new] = [$candidates === null ? $found->known : [], []];
        foreach ($candidates ?? [] as $candidate) {
            [$size, $existing] = [$candidate->size, $candidate->existing];
            $is_up_to_date = ($existing['file']->made['settings'] ?? null) === $size->output->settings();
            $is_due = isset($core->outputs()[$candidate->cover_path]) || $scope->redoes($is_up_to_date);
            if ($existing !== null && !$is_due && $existing['is_whole']) {
                $kept[] = [$existing['record'], $existing['file']];
            } elseif ($existing !== null && $existing['is_rewritten']) {
                $output = $size->output->at($existing['file']->path);
                $new[] = new PlannedExtraSize($output, $size->crop, $size->point, is_rewritten: true);
            } elseif (!$candidate->is_cover_out_of_reach) {
                $new[] = new PlannedExtraSize($facts->core->at_free_path($size->output), $size->crop, $size->point);
            }
        }

        return new ExtraSizePlan($kept, $new, $found->stale, $found->widths, $found->subject, $must_wait);
    }

    /**
     * The widths to add are chosen from the bytes of core's files of the whole picture, so all of those must be there.
     *
     * @param array<int, string> $covers Their paths, by width.
     */
    public static function must_wait(array $covers, CoreFacts $facts, CorePlan $core): bool
    {
        $present = array_filter($covers, $facts->is_on_disk(...));
        $is_coming = static fn(Output $output): bool => (
            $output->framing->shows(Framing::WHOLE)
            && ($present[$output->framing->width] ?? null) !== $output->path
        );

        return array_filter($core->outputs(), $is_coming) !== [];
    }
}
