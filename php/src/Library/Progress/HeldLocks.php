<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

/**
 * The locks that this request holds. A fatal error skips `finally`, and an FPM worker lives on after it, so
 * nobody would take its locks for abandoned.
 *
 * State between hooks: a lock joins when it is taken and leaves when it is released. PHP's shutdown releases the rest.
 *
 * @internal
 */
final class HeldLocks
{
    /** @var array<string, Lock>|null By name. Null until the first is taken. */
    private static ?array $locks = null;

    public static function add(string $name, Lock $lock): Lock
    {
        if (self::$locks === null) {
            self::$locks = [];
            register_shutdown_function(self::release_all(...));
        }

        return self::$locks[$name] = $lock;
    }

    public static function remove(string $name): void
    {
        unset(self::$locks[$name]);
    }

    private static function release_all(): void
    {
        foreach (self::$locks ?? [] as $lock) {
            $lock->release();
        }
    }
}
