<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Storage\Stat;

/**
 * One of the files that core's metadata names: the attached file, a sub-size or an extra size.
 *
 * @phpstan-type Stamp array{recorded: int, actual: ?int, hash?: string, hashed_at?: int, next?: string}
 *
 * @internal
 */
final class ImageFile
{
    /** A stamp that no file matches, which marks a record as out of date. */
    public const NEVER = ['recorded' => -1, 'actual' => null];

    public readonly string $file;

    public readonly string $path;

    public readonly int $width;

    public readonly int $height;

    public readonly string $mime_type;

    /** @param array<array-key, mixed> $record */
    public function __construct(
        string $directory,
        public readonly array $record,
    ) {
        $this->file = wp_basename(Records::text($record['file'] ?? null));
        $this->path = "{$directory}/{$this->file}";
        $this->width = Records::integer($record['width'] ?? 0);
        $this->height = Records::integer($record['height'] ?? 0);
        $this->mime_type = Records::text($record['mime-type'] ?? wp_check_filetype($this->file)['type']);
    }

    public function exists(): bool
    {
        return (Files::size($this->path) ?? 0) > 0;
    }

    /**
     * Tells one content of the file from the next. The disk is asked only where that is cheap and the file is there.
     *
     * @return Stamp
     */
    public function stamp(): array
    {
        $stamp = ['recorded' => $this->recorded_bytes(), 'actual' => $this->local_bytes()];

        return Stat::of($this->path) === null ? $stamp : $stamp + ['hashed_at' => time(), 'hash' => $this->hash()];
    }

    /**
     * The old stamp while it is true and as good as a new one, so that a record is not written again for nothing.
     *
     * @param Stamp|null $old
     * @return Stamp
     */
    public function restamp(?array $old): array
    {
        $stays = $old !== null && $this->is_still($old) && (isset($old['hash']) || Stat::of($this->path) === null);

        return $stays ? $old : $this->stamp();
    }

    /**
     * Reads the file only if it has the same length and has been touched since.
     *
     * @param Stamp $stamp
     */
    public function is_still(array $stamp): bool
    {
        $actual = $this->local_bytes();
        if ($actual === null || $stamp['actual'] === null) {
            return $this->recorded_bytes() === $stamp['recorded'];
        }
        $is_touched = isset($stamp['hash']) && (Stat::of($this->path)->changed ?? -1) >= ($stamp['hashed_at'] ?? 0);

        return $actual === $stamp['actual'] && (!$is_touched || $this->hash() === $stamp['hash']);
    }

    public function recorded_bytes(): int
    {
        return Records::integer($this->record['filesize'] ?? 0);
    }

    public function bytes(): int
    {
        return $this->local_bytes() ?? ($this->recorded_bytes() ?: Files::size($this->path) ?? 0);
    }

    /** The part of the name that the admin editor gives all files of one edit, such as `-e1700000000000`, or nothing. */
    public function edit_mark(): string
    {
        $found = [];

        return preg_match('/-e\d{13}(?=[-.])/', $this->file, $found) === 1 ? $found[0] : '';
    }

    private function local_bytes(): ?int
    {
        return Files::is_local($this->path) ? Files::size($this->path) : null;
    }

    public function hash(): string
    {
        return Files::hash($this->path);
    }
}
