<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine;

/**
 * Chooses what carries the plugin's calls to the engine.
 *
 * @internal
 */
final class Engines
{
    public static function current(): Engine
    {
        return new Extension\Extension();
    }
}
