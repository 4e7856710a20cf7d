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

    /** For a file that is known to be unused, though it may have been spared when an attachment went earlier. */
    public static function delete_file(string $path): void
    {
        SparedFiles::release($path);
        wp_delete_file($path);
    }

    /** @param array<string> $files Names that no other attachment uses. */
    public static function delete_unshared(Attachment $attachment, array $files): void
    {
        $paths = array_map($attachment->path(...), array_values($files));
        array_map(self::delete_file(...), $paths);
        $failure = $paths === [] ? null : Offloading::withdraw($attachment, $paths);
        if ($failure !== null) {
            wp_trigger_error(__METHOD__, $failure);
        }
    }
}
