<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\ArgumentException;
use Ferrotype\Exception;
use Ferrotype\FileException;

/**
 * The executable knows nothing of `open_basedir`, nor of PHP's working directory.
 *
 * @internal
 */
final class Paths
{
    /**
     * The absolute form of a local path that PHP itself would be allowed to open. Its links are left alone.
     *
     * @throws Exception
     */
    public static function allowed(string $path): string
    {
        if ($path === '' || strlen($path) >= PHP_MAXPATHLEN || preg_match('~\x00|://~', $path) === 1) {
            $shown = str_replace("\0", '\0', $path);

            throw new ArgumentException("file: expected the path of a local file, got \"{$shown}\"");
        }
        $parts = [];
        foreach (explode('/', str_starts_with($path, '/') ? $path : (string) getcwd() . "/{$path}") as $part) {
            if ($part === '..') {
                array_pop($parts);
            } elseif ($part !== '' && $part !== '.') {
                $parts[] = $part;
            }
        }
        /** @var list<string> $parts */
        $absolute = '/' . implode('/', $parts);

        return self::may_open($absolute)
            ? $absolute
            : throw new FileException("{$path}: the path is outside open_basedir");
    }

    /** PHP tells only by a warning. */
    public static function may_open(string $path): bool
    {
        $warning = '';
        Quietly::run(static fn(): bool => file_exists($path), $warning);

        return $warning === '';
    }
}
