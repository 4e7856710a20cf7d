<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;

/**
 * What an attachment lacks.
 *
 * @internal
 */
final class Plan
{
    /** @param list<PlannedCopy> $copies */
    public function __construct(
        public readonly CorePlan $core,
        public readonly ExtraSizePlan $extra_sizes,
        public readonly array $copies,
        public readonly bool $needs_placeholder,
    ) {}

    /** @return array<string, Output> The attached file, the sub-sizes and the extra sizes to make, by path. */
    public function outputs(): array
    {
        return $this->core->outputs() + $this->extra_sizes->outputs();
    }

    /** @return list<string> The paths that it would newly take, which may turn out to be somebody's originals. */
    public function new_paths(): array
    {
        $named = array_filter($this->extra_sizes->new, static fn(PlannedExtraSize $size): bool => !$size->is_rewritten);

        return [
            ...$this->core->new_paths,
            ...array_values(array_map(static fn(PlannedExtraSize $size): string => $size->output->path, $named)),
        ];
    }

    public function needs_rendering(): bool
    {
        return $this->needs_placeholder || $this->copies !== [] || $this->outputs() !== [];
    }
}
