<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Plugin\Editor\Target;

/**
 * An extra file that is about to be made.
 *
 * @phpstan-import-type Point from FocalPoint
 * @phpstan-import-type ExtraFile from Manifest
 *
 * @internal
 */
final class Extra
{
    /**
     * @param Point|null $point The focal point or the subject, if the crop follows one.
     * @param Entry|null $neighbour It shares a `srcset` with this file, and is dropped if that shows something else.
     */
    public function __construct(
        public readonly Target $target,
        public readonly string $crop,
        public readonly ?array $point,
        public readonly ?Entry $neighbour,
    ) {}

    /** @return ExtraFile */
    public function record(): array
    {
        return ['entry' => $this->target->entry(), 'crop' => $this->crop, 'point' => $this->point];
    }
}
