<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

/**
 * Removes our files, and lets nobody remove one that another attachment names.
 *
 * @internal
 */
final class Deletion
{
    /** @param list<string> $files Names that the manifest lists. */
    public static function delete_files(Attachment $attachment, array $files): void
    {
        self::delete_unshared($attachment, array_diff($files, Neighbours::keep(
            $attachment,
            $attachment->folder(),
            $files,
        )));
    }

    /** @param array<string> $files Names that no other attachment uses. */
    public static function delete_unshared(Attachment $attachment, array $files): void
    {
        $paths = array_map($attachment->path(...), array_values($files));
        array_map(wp_delete_file(...), $paths);
        $failure = $paths === [] ? null : Offloading::withdraw($attachment, $paths);
        if ($failure !== null) {
            wp_trigger_error(__METHOD__, $failure);
        }
    }
}
