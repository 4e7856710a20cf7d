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
        // A copy has no gain map, and would flatten HDR.
        if ($facts->copies->is_hdr) {
            return [];
        }
        $copies = [];
        foreach ($core->outputs() + $extra_sizes->outputs() as $output) {
            array_push($copies, ...self::all_of(
                $facts->copies,
                $output->path,
                $output->framing,
                $output->encoding['format'],
            ));
        }
        foreach (self::staying($facts, $core, $extra_sizes) as [$file, $framing]) {
            foreach (self::all_of($facts->copies, $file->path, $framing, $file->mime_type) as $copy) {
                if (self::needs_making($facts, $file, $copy->key())) {
                    $copies[] = $copy;
                }
            }
        }

        return $facts->copies->is_animated ? self::moving($facts, $copies) : $copies;
    }

    /**
     * Of an animation's files only the original moves, and only a GIF or a PNG has anything to gain.
     *
     * @param list<PlannedCopy> $copies
     * @return list<PlannedCopy>
     */
    private static function moving(Facts $facts, array $copies): array
    {
        $full = $facts->core->full;
        $moves = $full->original === null && in_array($full->file->mime_type, ['image/gif', 'image/png'], true);

        return array_values(array_filter(
            $copies,
            static fn(PlannedCopy $copy): bool => $moves && $copy->base_file === $full->file->path,
        ));
    }

    /** @return list<PlannedCopy> Those that one file should have. Each ordinary one comes before its fitted ones. */
    private static function all_of(CopyFacts $facts, string $path, Framing $framing, string $own_type): array
    {
        $copies = [];
        foreach (self::better_than($own_type, $facts->types) as $type) {
            $copies[] = new PlannedCopy($path, $framing, $type, $facts->quality);
            foreach ($facts->fittings["{$framing->width}x{$framing->height}"] ?? [] as $fitting) {
                if ($fitting->mime_type === $type && $fitting->width <= $framing->width) {
                    $copies[] = new PlannedCopy($path, $framing, $type, $facts->quality, $fitting);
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

    private static function needs_making(Facts $facts, FileFacts $file, string $key): bool
    {
        if (!array_key_exists($key, $file->copies)) {
            return true;
        }
        $quality = $file->copies[$key];

        return $quality !== null && $facts->core->scope->redoes($quality === $facts->copies->quality);
    }
}
