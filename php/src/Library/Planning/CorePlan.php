<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;

/**
 * Which of the files that WordPress lists are to be made.
 *
 * @internal
 */
final class CorePlan
{
    /**
     * @param Output|null $full A new attached file.
     * @param array<array-key, Output> $sub_sizes By name.
     * @param array<string, Output> $assumed By file name, what each file from before the plugin is taken to be.
     * @param list<string> $new_paths Those of the outputs that do not replace a file on record.
     */
    public function __construct(
        public readonly ?Output $full,
        public readonly array $sub_sizes,
        public readonly array $assumed,
        public readonly array $new_paths,
    ) {}

    /** @return array<string, Output> By path, since sub-sizes can share a file. */
    public function outputs(): array
    {
        return array_column(
            [...($this->full === null ? [] : [$this->full]), ...array_values($this->sub_sizes)],
            null,
            'path',
        );
    }

    public function makes_sub_size_at(string $path): bool
    {
        return in_array($path, array_column($this->sub_sizes, 'path'), true);
    }
}
