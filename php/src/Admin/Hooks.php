<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        FocalPointField::register();
        Overview\Hooks::register();
        Check\Hooks::register();
        Media\Hooks::register();
    }
}
