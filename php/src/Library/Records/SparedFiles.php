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

    /** For `wp_delete_file`, which deletes nothing when given an empty path. */
    public static function filter(mixed $path): mixed
    {
        // Core names a backup in the top folder with a `.` in its path.
        $is_spared = in_array(str_replace('/./', '/', Records::text($path)), self::$paths, true);

        return $is_spared && self::is_attachment_being_deleted() ? '' : $path;
    }

    /** Later in the same process, the attachment that they were spared for may have its own reason to delete them. */
    private static function is_attachment_being_deleted(): bool
    {
        /** @var list<array{function: string}> $trace */
        $trace = debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS);

        return in_array('wp_delete_attachment', array_column($trace, 'function'), true);
    }
}
