<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

/**
 * Holds a million names in about 40 MB, as hashes that ignore case. If two collide, a file is kept that could have gone.
 *
 * @internal
 */
final class NameSet
{
    /** @var array<int, true> */
    private array $hashes = [];

    public function add(string $name): void
    {
        $this->hashes[self::hash($name)] = true;
    }

    public function has(string $name): bool
    {
        return isset($this->hashes[self::hash($name)]);
    }

    private static function hash(string $name): int
    {
        return (int) hexdec(substr(hash('xxh64', strtolower($name)), 0, 15));
    }
}
