<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Settings;

/**
 * Decides which modern files have to be made.
 *
 * @internal
 */
final class CopyPlanner
{
    /**
     * @return list<PlannedCopy>
     * @throws Exception
     */
    public static function plan(Plan $plan): array
    {
        $settings = Settings::current();
        $types = self::types_for($plan, $settings);
        if ($types === []) {
            return [];
        }

        $siblings = [];
        foreach ($plan->targets() as $target) {
            foreach (self::better_than($target->encoding['format'], $types) as $type) {
                $siblings[] = new PlannedCopy($target->path, $target->framing, $type, $settings->quality);
            }
        }
        foreach (self::remaining_entries($plan) as [$entry, $framing]) {
            foreach (self::better_than($entry->mime_type, $types) as $type) {
                if (self::needs_making($plan, $entry, $type, $settings->quality)) {
                    $siblings[] = new PlannedCopy($entry->path, $framing, $type, $settings->quality);
                }
            }
        }

        return $siblings;
    }

    /**
     * A still sibling would freeze an animation, and one without the gain map would flatten HDR.
     *
     * @return list<string>
     * @throws Exception
     */
    private static function types_for(Plan $plan, Settings $settings): array
    {
        [$attachment, $picture] = [$plan->attachment, $plan->editor->input_file()];
        $is_unfit = $picture->header['animated'] || $picture->header['gain_map'] && self::shows_gain_map($plan);
        $types = $is_unfit || $settings->excludes_file(Attachment::attached_file($attachment->id))
            ? []
            : $settings->local_formats();

        return $types !== [] && Offloading::can_publish($attachment) ? $types : [];
    }

    /**
     * Copies made on the server have none, but the attached file may be the upload, or a copy that the browser made.
     *
     * @throws Exception
     */
    private static function shows_gain_map(Plan $plan): bool
    {
        $full = $plan->attachment->full();

        return $plan->full === null && (!$full->exists() || InputFile::open($full->path)->header['gain_map']);
    }

    /**
     * @param list<string> $types
     * @return list<string>
     */
    private static function better_than(string $own, array $types): array
    {
        return $own === 'image/avif' ? [] : array_values(array_diff($types, [$own]));
    }

    /** @return array<string, array{ImageFile, Framing}> The files that stay as they are, and what each should show. */
    private static function remaining_entries(Plan $plan): array
    {
        $attachment = $plan->attachment;
        $entries =
            array_diff_key($attachment->sizes(), $plan->sizes)
            + ($plan->full === null ? ['full' => $attachment->full()] : []);
        $remaining = [];
        foreach (array_filter($entries, $plan->scope->includes(...), ARRAY_FILTER_USE_KEY) as $name => $entry) {
            $is_there =
                $entry->exists()
                || Offloading::has_taken($attachment) && !Rewrites::is_out_of_reach($attachment, $entry);
            if ($is_there && min($entry->width, $entry->height) > 0 && !isset($plan->targets()[$entry->path])) {
                $remaining[$entry->file] = [$entry, self::framing($plan, $entry, $plan->wanted[$name] ?? null)];
            }
        }

        foreach ($plan->scope->names === [] ? $plan->extras->kept : [] as $file) {
            $entry = new ImageFile($attachment->directory, $file['entry']);
            if (!isset($plan->targets()[$entry->path])) {
                $remaining[$entry->file] = [$entry, self::framing($plan, $entry, null)];
            }
        }

        return $remaining;
    }

    /** A guess, unless the manifest knows. Where it is wrong the extension notices, and works from the file itself. */
    private static function framing(Plan $plan, ImageFile $entry, ?Output $wanted): Framing
    {
        if ($entry->path === $plan->editor->input_file()->path) {
            // An upload from before WordPress 5.3 is recorded as it is stored, which may be on its side.
            return new Framing(...$plan->editor->dimensions());
        }
        $registered = $wanted?->framing->is_about($entry->width, $entry->height) === true
            ? $wanted->framing->part
            : null;

        return new Framing(
            $entry->width,
            $entry->height,
            $plan->attachment->manifest->sizes[$entry->file]['part'] ?? $registered ?? Framing::WHOLE,
        );
    }

    private static function needs_making(Plan $plan, ImageFile $entry, string $type, int $quality): bool
    {
        $attachment = $plan->attachment;
        if (isset(Metadata::foreign_sources($entry, $attachment)[$type])) {
            return false;
        }
        $known = $attachment->manifest->siblings_of($entry)[$type] ?? null;
        $is_lost = isset($known['file']) && !$attachment->has_whole($known['file'], $known['filesize']);

        return $known === null || $is_lost || $plan->scope->redoes($known['quality'] === $quality);
    }
}
