<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsiveImages;

use Stringable;

/**
 * `ResponsiveImages\Src`: a candidate in a `srcset`.
 *
 * @internal
 */
final class Src implements Stringable
{
    public function __construct(
        private readonly string $url,
        private readonly ?int $width = null,
        private readonly ?float $multiplier = null,
    ) {}

    public function getUrl(): string
    {
        return $this->url;
    }

    public function getWidth(): ?int
    {
        return $this->width;
    }

    public function getMultiplier(): ?float
    {
        return $this->multiplier;
    }

    public function __toString(): string
    {
        $url = str_replace(' ', '%20', $this->url);

        return match (true) {
            $this->width !== null => "{$url} {$this->width}w",
            $this->multiplier !== null => "{$url} {$this->multiplier}x",
            default => $url,
        };
    }
}
