<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * One of the files that core's metadata names: the attached file or a size.
 *
 * @phpstan-type Stamp array{recorded: int, actual: ?int}
 *
 * @internal
 */
final class Entry
{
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
        return [
            'recorded' => Records::integer($this->record['filesize'] ?? 0),
            'actual' => Files::is_local($this->path) ? Files::size($this->path) : null,
        ];
    }

    /** @param Stamp $stamp */
    public function is_still(array $stamp): bool
    {
        $now = $this->stamp();

        return $now['actual'] !== null && $stamp['actual'] !== null
            ? $now['actual'] === $stamp['actual']
            : $now['recorded'] === $stamp['recorded'];
    }

    public function bytes(): int
    {
        $stamp = $this->stamp();

        return $stamp['actual'] ?? ($stamp['recorded'] ?: Files::size($this->path) ?? 0);
    }

    /** The part of the name that the admin editor gives all files of one edit, or nothing. */
    public function edit_mark(): string
    {
        $found = [];

        return preg_match('/-e\d{13}(?=[-.])/', $this->file, $found) === 1 ? $found[0] : '';
    }
}
