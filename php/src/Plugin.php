<?php

declare(strict_types=1);

namespace Ferrotype\Plugin;

/**
 * Lists the parts of the plugin. Each part lists its own hooks.
 *
 * @internal
 */
final class Plugin
{
    public static function boot(): void
    {
        if (phpversion('ferrotype') !== VERSION) {
            return;
        }

        Delivery\Hooks::register();
    }
}
