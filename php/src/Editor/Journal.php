<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

/**
 * What the editors have written lately, and why one failed. An editor is not told its attachment, so it notes its work
 * here, and the hooks `wp_update_attachment_metadata` and `wp_generate_attachment_metadata`, which are, collect it.
 * Taking a note removes it.
 *
 * @internal
 */
final class Journal
{
    /** Far more than one attachment has. Plugins that use an editor for other files never cause a reading. */
    private const MAX_FILES = 200;

    /** @var array<string, array{Output, int}> */
    private array $files = [];

    private ?string $failure = null;

    private static ?self $current = null;

    public static function current(): self
    {
        return self::$current ??= new self();
    }

    public function wrote(Output $output, int $bytes): void
    {
        $this->files = [...array_slice($this->files, -self::MAX_FILES), $output->path => [$output, $bytes]];
    }

    public function failed(string $cause): void
    {
        $this->failure ??= $cause;
    }

    public function has_file(string $path): bool
    {
        return isset($this->files[$path]);
    }

    /** @return array{Output, int}|null The plan and the number of bytes. */
    public function take_file(string $path): ?array
    {
        $file = $this->files[$path] ?? null;
        unset($this->files[$path]);

        return $file;
    }

    public function take_failure(): ?string
    {
        [$failure, $this->failure] = [$this->failure, null];

        return $failure;
    }
}
