<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

/**
 * The parts of the markup that only the functions in `Compat` choose.
 *
 * @internal
 */
final class Element
{
    /**
     * @param array<string, string>|null $picture Attributes of a wrapper that is always there.
     * @param array<string, string> $source Attributes of each `source`.
     * @param bool $intrinsic Adds `data-aspectratio`.
     * @param string|null $loader_class What the theme's own script loader looks for.
     */
    public function __construct(
        public readonly ?array $picture = null,
        public readonly array $source = [],
        public readonly bool $intrinsic = false,
        public readonly ?string $loader_class = null,
    ) {}

    /** @param array<string, string> $attributes */
    public function in_picture(array $attributes): self
    {
        return new self($attributes, $this->source, $this->intrinsic, $this->loader_class);
    }
}
