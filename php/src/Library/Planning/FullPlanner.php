<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;

/**
 * Decides whether the attached file is looked at in this run, as a scaled or upright version of the original.
 *
 * @internal
 */
final class FullPlanner
{
    public static function due(CoreFacts $facts): ?Output
    {
        [$scope, $file, $output] = [$facts->scope, $facts->full->file, $facts->full->output];
        if ($output === null || !$scope->includes('full')) {
            return null;
        }
        if ($facts->full->original === null) {
            return self::replaces_original($facts) ? $facts->at_free_path($output) : null;
        }
        // Posts link to this name, so a site that has since chosen another format leaves the file alone.
        $is_due = ($scope->sizes || $file->presence->is_lost()) && $output->path === $file->path;

        return $is_due ? $output : null;
    }

    /** An upload from before WordPress 5.3, or an unfinished one, lacks its `-scaled` or `-rotated` file. */
    private static function replaces_original(CoreFacts $facts): bool
    {
        [$scope, $full] = [$facts->scope, $facts->full];
        // Posts link to the attached file, so one that is merely large is replaced only when that is asked for.
        $is_asked_for = $facts->sub_sizes === [] || $scope->force || $scope->names !== [];

        return $scope->sizes && ($full->is_turned || $is_asked_for) && $full->file->presence->is_on_disk();
    }
}
