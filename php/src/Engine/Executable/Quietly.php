<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Closure;

/**
 * PHP warns of what a host refuses, though here that is expected. `@` would still let the site's error handler see it.
 *
 * @internal
 */
final class Quietly
{
    /**
     * @template T
     * @param Closure(): T $action
     * @param string $warning Is given the last warning, if there is one.
     * @return T
     */
    public static function run(Closure $action, string &$warning = ''): mixed
    {
        set_error_handler(static function (int $_level, string $message) use (&$warning): bool {
            $warning = $message;

            return true;
        });
        try {
            return $action();
        } finally {
            restore_error_handler();
        }
    }
}
