<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\Imgix;

/** @internal */
final class ShardStrategy
{
    public const CRC = 1;
    public const CYCLE = 2;
}
