<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

/**
 * What the editors have written lately. They do not know the attachment; the metadata hooks do, and read this.
 *
 * @internal
 */
final class Journal
{
    /** Far more than one attachment has. Plugins that use an editor for other files never cause a reading. */
    private const MAX_FILES = 200;

    /** @var array<string, array{Target, int}> */
    private static array $files = [];

    private static ?string $failure = null;

    public static function wrote(Target $target, int $bytes): void
    {
        self::$files = [...array_slice(self::$files, -self::MAX_FILES), $target->path => [$target, $bytes]];
    }

    public static function failed(string $cause): void
    {
        self::$failure ??= $cause;
    }

    public static function has_file(string $path): bool
    {
        return isset(self::$files[$path]);
    }

    /** @return array{Target, int}|null The plan and the number of bytes. */
    public static function take_file(string $path): ?array
    {
        $file = self::$files[$path] ?? null;
        unset(self::$files[$path]);

        return $file;
    }

    public static function take_failure(): ?string
    {
        [$failure, self::$failure] = [self::$failure, null];

        return $failure;
    }
}
