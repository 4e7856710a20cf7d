<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine;

use Ferrotype\Exception;

use const Ferrotype\Plugin\VERSION;

/**
 * Chooses what carries the plugin's calls to the engine: the extension if it is of this version, or else the executable.
 *
 * @internal
 */
final class Engines
{
    private static ?Engine $current = null;

    /** If there is an `obstacle`, each of its calls throws. */
    public static function current(): Engine
    {
        return self::$current ??= self::uses_extension()
            ? new Extension\Extension()
            : new Executable\Executable(Executable\Connection::current());
    }

    /** If the engine fails, the work that follows starts it again, and is the one to report a cause. */
    public static function threads(): int
    {
        try {
            return self::current()->diagnostics()['threads'];
        } catch (Exception) {
            return 1;
        }
    }

    public static function uses_extension(): bool
    {
        return self::extension_version() === VERSION;
    }

    /** Null if it is not loaded. */
    public static function extension_version(): ?string
    {
        return phpversion('ferrotype') ?: null;
    }

    /** Why there is no engine, if there is none. This starts no process, but for one trial of a new executable. */
    public static function obstacle(): ?Obstacle
    {
        $program = self::uses_extension() ? null : Executable\Connection::current()->program();

        return $program instanceof Obstacle ? $program : null;
    }

    /** Has the public functions there, and under the site's settings. Those of an extension stay, whatever its version. */
    public static function offer_functions(): void
    {
        self::current();
        if (self::extension_version() === null && self::obstacle() === null) {
            require_once dirname(__DIR__, 2) . '/api/functions.php';
        }
    }

    /** The copy of the executable, and the notes on it. */
    public static function remove_files(): void
    {
        Executable\Folders::remove_all();
    }
}
