<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\Exception;
use Ferrotype\Plugin\Engine\Obstacle;

/**
 * Finds a place where the executable runs: where it came, or else in a copy. No damaged file is ever started.
 *
 * @internal
 */
final class Trial
{
    private const SECONDS = 20;

    public function __construct(
        private readonly string $shipped,
        private readonly string $hash,
    ) {}

    /** Returns the path. Much of this is refused with a warning, so it has to be run `Quietly`. */
    public function run(): string|Obstacle
    {
        if (!$this->is_whole($this->shipped)) {
            return new Obstacle(Obstacle::DAMAGED, $this->shipped);
        }
        $failure = null;
        foreach ($this->runnable_files() as $path) {
            try {
                $call = Messages::encode([[], [[], false], 'release']);
                Messages::converse(Process::start($path), $call, self::SECONDS);

                return $path;
            } catch (Exception $refusal) {
                $failure ??= new Obstacle(Obstacle::DOES_NOT_START, $refusal->getMessage());
            }
            if ($path !== $this->shipped) {
                unlink($path);
            }
        }
        $tried = [dirname($this->shipped), ...array_map(dirname(...), array_keys(Folders::all()))];

        return $failure ?? new Obstacle(Obstacle::NOWHERE_TO_RUN, implode(', ', $tried));
    }

    /** @return iterable<string> */
    private function runnable_files(): iterable
    {
        if (self::make_runnable($this->shipped)) {
            yield $this->shipped;
        }
        foreach (Folders::writable() as $folder) {
            $copy = "{$folder}/ferrotype-{$this->hash}.bin";
            if (is_executable($copy) && $this->is_whole($copy) || $this->copy_to($copy)) {
                Folders::clear($folder, $this->hash);
                yield $copy;
            }
        }
    }

    /** The file is empty until the folder is known to allow programs, and has its name only once it is whole. */
    private function copy_to(string $path): bool
    {
        $draft = "{$path}." . bin2hex(random_bytes(8));
        $is_copied =
            touch($draft)
            && self::make_runnable($draft)
            && copy($this->shipped, $draft)
            && $this->is_whole($draft)
            && rename($draft, $path);
        if (!$is_copied) {
            unlink($draft);
        }

        return $is_copied;
    }

    private function is_whole(string $path): bool
    {
        return hash_file('xxh128', $path) === $this->hash;
    }

    /** WordPress's unzip drops the run bit. On a `noexec` mount the bit is of no use, which `is_executable` knows. */
    private static function make_runnable(string $path): bool
    {
        return is_executable($path) || function_exists('chmod') && chmod($path, 0o755) && is_executable($path);
    }
}
