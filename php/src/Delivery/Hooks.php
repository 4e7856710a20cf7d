<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

/** @internal */
final class Hooks
{
    public static function register(): void {}
}
