<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload;

/**
 * The names of one attachment's files, as an offloader needs to know them.
 *
 * @internal
 */
final class Inventory
{
    /**
     * @param string $full The attached file.
     * @param array<array-key, string> $sizes Core's sizes, by name.
     * @param array<string, ?string> $added The files that only we know of. A copy names the file that it stands for.
     */
    public function __construct(
        public readonly int $id,
        public readonly string $directory,
        public readonly string $full,
        public readonly array $sizes,
        public readonly array $added,
    ) {}

    public function path(string $file): string
    {
        return "{$this->directory}/{$file}";
    }

    /** @return list<string> The sizes and the added files. */
    public function derived(): array
    {
        return array_values(array_unique([...array_values($this->sizes), ...array_keys($this->added)]));
    }
}
