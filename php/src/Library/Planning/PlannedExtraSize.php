<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Library\Records\FocalPoint;

/**
 * An extra size to make.
 *
 * @phpstan-import-type Point from FocalPoint
 *
 * @internal
 */
final class PlannedExtraSize
{
    /**
     * @param string $crop Such as `focal` or `anchor:50,0`. Empty for the whole picture.
     * @param Point|null $point The focal point or the subject, if the crop follows one.
     * @param bool $is_rewritten Someone has rewritten it, so it is made only if what they left is no picture.
     */
    public function __construct(
        public readonly Output $output,
        public readonly string $crop = '',
        public readonly ?array $point = null,
        public readonly bool $is_rewritten = false,
    ) {}
}
