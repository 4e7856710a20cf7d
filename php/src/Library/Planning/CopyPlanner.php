<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;

/**
 * Decides which copies have to be made: those of every new file, and those that the other files lack.
 *
 * @internal
 */
final class CopyPlanner
{
    /** @return list<PlannedCopy> */
    public static function plan(Facts $facts, CorePlan $core, ExtraSizePlan $extra_sizes): array
    {
        // A still copy would freeze an animation, and one without the gain map would flatten HDR.
        if ($facts->copies->is_animated || $facts->copies->is_hdr) {
            return [];
        }
        [$types, $quality, $copies] = [$facts->copies->types, $facts->copies->quality, []];
        foreach ($core->outputs() + $extra_sizes->outputs() as $output) {
            foreach (self::better_than($output->encoding['format'], $types) as $type) {
                $copies[] = new PlannedCopy($output->path, $output->framing, $type, $quality);
            }
        }
        foreach (self::staying($facts, $core, $extra_sizes) as [$file, $framing]) {
            foreach (self::better_than($file->mime_type, $types) as $type) {
                if (self::needs_making($facts, $file, $type)) {
                    $copies[] = new PlannedCopy($file->path, $framing, $type, $quality);
                }
            }
        }

        return $copies;
    }

    /**
     * @param list<string> $types
     * @return list<string>
     */
    private static function better_than(string $own, array $types): array
    {
        return $own === 'image/avif' ? [] : array_values(array_diff($types, [$own]));
    }

    /** @return array<string, array{FileFacts, Framing}> The files that stay as they are, and what each should show. */
    private static function staying(Facts $facts, CorePlan $core, ExtraSizePlan $extra_sizes): array
    {
        [$scope, $outputs, $staying] = [$facts->core->scope, $core->outputs() + $extra_sizes->outputs(), []];
        $files =
            array_diff_key($facts->core->sub_sizes, $core->sub_sizes)
            + ($core->full === null ? ['full' => $facts->core->full->file] : []);
        foreach (array_filter($files, $scope->includes(...), ARRAY_FILTER_USE_KEY) as $name => $file) {
            $is_there =
                $file->presence->is_on_disk()
                || $facts->core->is_in_bucket_only && $file->presence !== Presence::OutOfReach;
            if ($is_there && min($file->size->width, $file->size->height) > 0 && !isset($outputs[$file->path])) {
                $registered = ($facts->core->registered[$name] ?? null)?->output->framing;
                $staying[$file->name] = [$file, self::framing($facts, $core, $file, $registered)];
            }
        }
        foreach ($scope->names === [] ? $extra_sizes->kept : [] as [, $file]) {
            if (!isset($outputs[$file->path])) {
                $staying[$file->name] = [$file, self::framing($facts, $core, $file, null)];
            }
        }

        return $staying;
    }

    /** A guess, unless the manifest knows. Where it is wrong the engine notices, and works from the base file itself. */
    private static function framing(Facts $facts, CorePlan $core, FileFacts $file, ?Framing $registered): Framing
    {
        if ($file->path === $facts->copies->input['path']) {
            // An upload from before WordPress 5.3 is recorded as it is stored, which may be on its side.
            return $facts->copies->input['size'];
        }
        [$width, $height] = [$file->size->width, $file->size->height];
        $guess = $registered !== null && $registered->is_about($width, $height) ? $registered->part : Framing::WHOLE;

        return new Framing(
            $width,
            $height,
            $file->made['part'] ?? ($core->assumed[$file->name] ?? null)?->framing->part ?? $guess,
        );
    }

    private static function needs_making(Facts $facts, FileFacts $file, string $type): bool
    {
        if (!array_key_exists($type, $file->copies)) {
            return true;
        }
        $quality = $file->copies[$type];

        return $quality !== null && $facts->core->scope->redoes($quality === $facts->copies->quality);
    }
}
