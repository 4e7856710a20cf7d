<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsiveImages;

use Stringable;

/**
 * `ResponsiveImages\Size`: the image under one media condition.
 *
 * @internal
 */
final class Size implements Stringable
{
    /**
     * @param array{0?: int, 1?: int} $range The least and greatest width. Empty if `$height` is given instead.
     * @param float|null $aspect_ratio `null` keeps the picture's own.
     * @mago-expect lint:excessive-parameter-list
     */
    public function __construct(
        private readonly array $range,
        private readonly ?float $aspect_ratio = null,
        private readonly ?string $query = null,
        private readonly ?float $vw = null,
        private readonly float $ar_tolerance = 0.0,
        private readonly ?int $height = null,
    ) {}

    public function getMediaQuery(): ?string
    {
        return $this->query;
    }

    /** 0 if it depends on the picture. */
    public function getMinWidth(): int
    {
        return (int) round($this->range[0] ?? ((int) $this->height * (float) $this->aspect_ratio));
    }

    public function getMaxWidth(): int
    {
        return (int) round($this->range[1] ?? $this->getMinWidth());
    }

    public function getAspectRatio(): ?float
    {
        return $this->aspect_ratio;
    }

    public function matchesAspectRatio(float $aspect_ratio): bool
    {
        return abs($aspect_ratio - ($this->aspect_ratio ?? $aspect_ratio)) <= $this->ar_tolerance;
    }

    public function renderWidthOnly(): string
    {
        return $this->vw === null && $this->getMinWidth() > 0 ? "{$this->getMinWidth()}px" : ($this->vw ?? 100) . 'vw';
    }

    public function __toString(): string
    {
        return ltrim((string) $this->query . ' ' . $this->renderWidthOnly());
    }

    /**
     * @param float $own_ratio The picture's. If it is within the tolerance, nothing is cropped.
     * @return array<string, mixed> A slot of a layout.
     */
    public function to_slot(float $own_ratio): array
    {
        $extent = $this->range === []
            ? ['height' => $this->height]
            : ['width' => [$this->getMinWidth(), $this->getMaxWidth()]];
        $ratio = $this->matchesAspectRatio($own_ratio) ? null : $this->aspect_ratio;

        return $extent + ['media' => $this->query, 'vw' => $this->vw, 'ratio' => $ratio];
    }
}
