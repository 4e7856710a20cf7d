<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Clashes;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Storage\Records;

/**
 * Decides whether the attached file has to be made, as a scaled or upright copy of the upload.
 *
 * @internal
 */
final class FullPlanner
{
    private const CORE_THRESHOLD = 2560;

    public static function plan(Plan $plan): ?Output
    {
        $attachment = $plan->attachment;
        $is_lost = $attachment->original_file() !== null && SubSizePlanner::is_lost($attachment, $attachment->full());
        if (!$plan->scope->sizes && !$is_lost || !$plan->scope->includes('full') || $attachment->is_edited()) {
            return null;
        }

        return $attachment->original_file() === null ? self::first_copy($plan) : self::copy_again($plan);
    }

    /** The `-scaled` or `-rotated` copy that an upload from before WordPress 5.3, or an unfinished one, lacks. */
    private static function first_copy(Plan $plan): ?Output
    {
        [$attachment, $editor] = [$plan->attachment, $plan->editor];
        $header = $editor->input_file()->header;
        $image_size = [$header['width'], $header['height'], 'mime' => $header['mime_type']];
        $threshold = Records::integer(apply_filters(
            'big_image_size_threshold',
            self::CORE_THRESHOLD,
            $image_size,
            $attachment->full()->path,
            $attachment->id,
        ));
        $scaled =
            $threshold > 0 && max($header['width'], $header['height']) > $threshold
                ? Framing::of_size($editor->dimensions(), $threshold, $threshold, false)
                : null;
        // Posts link to the attached file, so one that is merely large is replaced only when that is asked for.
        $is_wanted = $attachment->sizes() === [] || $plan->scope->force || $plan->scope->names !== [];
        $is_due = $header['orientation'] !== 1 || $scaled !== null && $is_wanted;
        if (!$is_due || $header['animated'] || !$attachment->full()->exists()) {
            return null;
        }
        $path = $editor->generate_filename($scaled === null ? 'rotated' : 'scaled');

        return Clashes::with_uploads([$editor->plan_framing(
            $scaled ?? new Framing(...$editor->dimensions()),
            $path,
        )])[0];
    }

    private static function copy_again(Plan $plan): ?Output
    {
        $full = $plan->attachment->full();
        if ($plan->attachment->source_path() === $full->path) {
            return null;
        }
        $target = $plan->editor->plan_framing(new Framing($full->width, $full->height), $full->path);

        // Posts link to this name, so a site that has since chosen another format leaves the file alone.
        return $target->path === $full->path && SubSizePlanner::needs_making($plan, $full, $target) ? $target : null;
    }
}
