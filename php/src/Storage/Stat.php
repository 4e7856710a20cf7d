<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Storage;

/**
 * What the local disk tells of a file without opening it.
 *
 * @internal
 */
final class Stat
{
    /** @param int $changed When it was last written, moved or given other permissions. No program can set it back. */
    private function __construct(
        public readonly int $length,
        public readonly int $changed,
    ) {}

    /** Null for a file that is missing, that the web server cannot read, or that is behind a stream wrapper. */
    public static function of(string $path): ?self
    {
        clearstatcache();
        if (str_contains($path, '://') || !is_file($path)) {
            return null;
        }
        $stat = new self((int) filesize($path), (int) filectime($path));

        return ((int) fileperms($path) & 0o004) !== 0 || self::is_readable_for_the_site($path) ? $stat : null;
    }

    /**
     * A page asks this of hundreds of files, so it makes no objects.
     *
     * @param array<array-key, ?int> $lengths By name, as `of` gave them at that time.
     */
    public static function are_unchanged(string $directory, array $lengths, int $time): bool
    {
        clearstatcache();
        foreach (str_contains($directory, '://') ? [] : $lengths as $file => $length) {
            $path = "{$directory}/{$file}";
            $is_there =
                is_file($path) && (((int) fileperms($path) & 0o004) !== 0 || self::is_readable_for_the_site($path));
            if ($is_there ? filesize($path) !== $length || (int) filectime($path) > $time : $length !== null) {
                return false;
            }
        }

        return true;
    }

    /** Root reads everything, so it asks on behalf of the folder's owner and group. */
    private static function is_readable_for_the_site(string $path): bool
    {
        if (!function_exists('posix_geteuid') || posix_geteuid() !== 0) {
            return is_readable($path);
        }
        [$mode, $folder] = [(int) fileperms($path), dirname($path)];

        return (
            ($mode & 0o400) !== 0
            && fileowner($path) === fileowner($folder)
            || ($mode & 0o040) !== 0
            && filegroup($path) === filegroup($folder)
        );
    }
}
