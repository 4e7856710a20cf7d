<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

/**
 * How much of an attachment a run may redo. By default, only what we add to core's files.
 *
 * @internal
 */
final class Scope
{
    /**
     * @param bool $sizes Whether core's sizes are made too.
     * @param list<string> $names Only these sizes, unless empty.
     * @param bool $only_missing Files that were made with other settings stay.
     * @param bool $force Files that are up to date are made again.
     */
    public function __construct(
        public readonly bool $sizes = false,
        public readonly array $names = [],
        public readonly bool $only_missing = false,
        public readonly bool $force = false,
    ) {}

    /** The attached file is called `full`. */
    public function includes(string|int $name): bool
    {
        return $this->names === [] || in_array((string) $name, $this->names, true);
    }

    /** Whether a file that is there has to be made again. */
    public function redoes(bool $is_up_to_date): bool
    {
        return $this->force || !$is_up_to_date && !$this->only_missing;
    }
}
