<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Library\Records\FocalPoint;

/**
 * An extra file that is about to be made.
 *
 * @phpstan-import-type Point from FocalPoint
 *
 * @internal
 */
final class PlannedExtraSize
{
    /**
     * @param Point|null $point The focal point or the subject, if the crop follows one.
     * @param bool $is_rewritten Someone has rewritten it, so it is made only if what they left is no picture.
     */
    public function __construct(
        public readonly Output $target,
        public readonly string $crop,
        public readonly ?array $point,
        public readonly bool $is_rewritten = false,
    ) {}
}
