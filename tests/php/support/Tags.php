<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** Metadata as ExifTool reads and writes it. Numbers stay numbers. */
final class Tags
{
    /** @return array<string, mixed> By group and name, such as `EXIF:Copyright`. */
    public static function of(string $path): array
    {
        return self::of_each([$path])[0];
    }

    /**
     * ExifTool is slow to start, so this is quicker than a loop.
     *
     * @param array<string> $paths
     * @return array<array<string, mixed>> Under the keys of `$paths`.
     */
    public static function of_each(array $paths): array
    {
        $json = Process::run(['exiftool', '-json', '-n', '-G', ...array_values($paths)])->output();

        return array_combine(array_keys($paths), json_decode($json, true));
    }

    /** @param array<string, string|int|float> $tags */
    public static function write(string $path, array $tags): string
    {
        $assignments = array_map(static fn($name, $value) => "-{$name}={$value}", array_keys($tags), $tags);
        Process::run(['exiftool', '-overwrite_original', '-n', ...$assignments, $path])->output();

        return $path;
    }
}
