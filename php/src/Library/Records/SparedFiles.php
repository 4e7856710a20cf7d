<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Records;

/**
 * The files of the attachment being deleted that another attachment still names, so that core must leave them.
 *
 * State between hooks: set on `delete_attachment`, and read on each `wp_delete_file` that follows. The next
 * `delete_attachment` resets it, since core fires no hook after it has deleted the last file.
 *
 * @internal
 */
final class SparedFiles
{
    /** @var list<string> */
    private static array $paths = [];

    public static function reset(): void
    {
        self::$paths = [];
    }

    /** @param list<string> $paths */
    public static function spare(array $paths): void
    {
        self::$paths = $paths;
    }

    public static function release(string $path): void
    {
        self::$paths = array_values(array_diff(self::$paths, [$path]));
    }

    /** For `wp_delete_file`, which deletes nothing when given an empty path. */
    public static function filter(mixed $path): mixed
    {
        // Core names a backup in the top folder with a `.` in its path.
        return in_array(str_replace('/./', '/', Records::text($path)), self::$paths, true) ? '' : $path;
    }
}
