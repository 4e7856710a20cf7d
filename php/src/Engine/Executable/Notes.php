<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

/**
 * What is worth knowing about one build of the executable in the next request. Any note may be lost.
 *
 * They are files, since the image service has no database, and since hosts that share one may differ.
 *
 * @internal
 */
final class Notes
{
    private readonly ?string $folder;

    public function __construct(
        private readonly string $build,
    ) {
        $this->folder = Folders::writable()->current();
    }

    /** @return array<array-key, mixed> */
    public function read(string $name): array
    {
        $read = fn(): mixed => unserialize((string) file_get_contents($this->path($name)), [
            'allowed_classes' => false,
        ]);

        /** @var array<array-key, mixed> */
        return $this->folder === null ? [] : (Quietly::run($read) ?: []);
    }

    /** @param array<array-key, mixed> $note */
    public function write(string $name, array $note): void
    {
        if ($this->folder === null) {
            return;
        }
        Quietly::run(function () use ($name, $note): void {
            $draft = $this->path(bin2hex(random_bytes(8)));
            if (file_put_contents($draft, serialize($note)) === false || !rename($draft, $this->path($name))) {
                unlink($draft);
            }
            Folders::clear((string) $this->folder, $this->build);
        });
    }

    private function path(string $name): string
    {
        return "{$this->folder}/{$this->build}.{$name}";
    }
}
