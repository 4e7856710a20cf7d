<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\Plugin\Engine\Constants;

/**
 * Where the plugin may keep its notes on the executable and, if that cannot run where it is, a copy.
 *
 * @internal
 */
final class Folders
{
    private const NAME = 'ferrotype-engine';

    /**
     * The best first. Each is made only when its turn comes.
     *
     * @return \Generator<int, string>
     */
    public static function writable(): \Generator
    {
        foreach (array_keys(self::all()) as $folder) {
            if (self::is_ours($folder)) {
                yield $folder;
            }
        }
    }

    /** Whether it is one of these folders and can be used. It is made if need be. */
    public static function is_ours(string $folder): bool
    {
        return Quietly::run(static fn(): bool => match (self::all()[$folder] ?? null) {
            true => self::claim($folder),
            false => self::make($folder),
            null => false,
        });
    }

    /** @return array<string, bool> For each, whether it lies among other users' files. */
    public static function all(): array
    {
        $content = Constants::text('WP_CONTENT_DIR');
        $folders = $content === null ? [] : ["{$content}/" . self::NAME => false];
        // Without this function there is no telling whose a folder is.
        if (function_exists('posix_geteuid')) {
            $temporary = rtrim(Constants::text('WP_TEMP_DIR') ?? sys_get_temp_dir(), '/');
            $folders[sprintf('%s/%s-%d-%s', $temporary, self::NAME, posix_geteuid(), hash('crc32b', __DIR__))] = true;
        }

        // Last, since a program among the uploads alarms scanners.
        return $folders + ($content === null ? [] : ["{$content}/uploads/" . self::NAME => false]);
    }

    public static function remove_all(): void
    {
        Quietly::run(static function (): void {
            foreach (array_keys(self::all()) as $folder) {
                if (!is_dir($folder) || is_link($folder)) {
                    continue;
                }
                self::clear($folder);
                rmdir($folder);
            }
        });
    }

    /** Deletes what the folder holds, but for the names that contain `$kept`. */
    public static function clear(string $folder, string $kept = '/'): void
    {
        foreach (scandir($folder) ?: [] as $name) {
            if (!str_contains($name, $kept) && is_file("{$folder}/{$name}")) {
                unlink("{$folder}/{$name}");
            }
        }
    }

    private static function make(string $folder): bool
    {
        // WP-CLI may run as root, and must not lock the web server out.
        if (!is_dir($folder) && mkdir($folder) && function_exists('chown')) {
            chown($folder, (int) fileowner(dirname($folder)));
        }

        return is_dir($folder) && is_writable($folder);
    }

    /** Anyone can guess its name, and whoever could write there would choose what the site runs. */
    private static function claim(string $folder): bool
    {
        $status = lstat($folder) ?: (mkdir($folder, 0o700) ? lstat($folder) : false);

        return $status !== false && $status['uid'] === posix_geteuid() && ($status['mode'] & 0o170_777) === 0o040_700;
    }
}
