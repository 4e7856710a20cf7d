<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** An object store in memory, behind `bucket://`. Native code cannot open it, and it cannot rename. */
final class Bucket
{
    /** @var array<string, string> */
    public static array $objects = [];

    /** Uploads whose address contains this fail as the stream closes, where PHP reports nothing. */
    public static ?string $refuses = null;

    public mixed $context;

    private string $path = '';

    private string $bytes = '';

    private int $position = 0;

    private bool $is_writing = false;

    public function stream_open(string $path, string $mode): bool
    {
        [$this->path, $this->is_writing] = [$path, $mode[0] !== 'r'];
        $this->bytes = $this->is_writing ? '' : self::$objects[$path] ?? '';

        return $this->is_writing || isset(self::$objects[$path]);
    }

    public function stream_read(int $count): string
    {
        $part = substr($this->bytes, $this->position, $count);
        $this->position += strlen($part);

        return $part;
    }

    public function stream_write(string $bytes): int
    {
        $this->bytes .= $bytes;

        return strlen($bytes);
    }

    public function stream_close(): void
    {
        if ($this->is_writing && (self::$refuses === null || !str_contains($this->path, self::$refuses))) {
            self::$objects[$this->path] = $this->bytes;
        }
    }

    public function stream_seek(int $offset, int $whence): bool
    {
        $this->position =
            $offset + [SEEK_SET => 0, SEEK_CUR => $this->position, SEEK_END => strlen($this->bytes)][$whence];

        return true;
    }

    public function stream_tell(): int
    {
        return $this->position;
    }

    public function stream_eof(): bool
    {
        return $this->position >= strlen($this->bytes);
    }

    public function stream_stat(): array
    {
        return ['mode' => 0o100_644, 'size' => strlen($this->bytes)];
    }

    public function stream_cast(): bool
    {
        return false;
    }

    public function stream_metadata(): bool
    {
        return true;
    }

    public function url_stat(string $path): array|false
    {
        if (isset(self::$objects[$path])) {
            return ['mode' => 0o100_644, 'size' => strlen(self::$objects[$path])];
        }

        return pathinfo($path, PATHINFO_EXTENSION) === '' ? ['mode' => 0o040_777] : false;
    }

    public function dir_opendir(): bool
    {
        return true;
    }

    public function dir_readdir(): bool
    {
        return false;
    }

    public function unlink(string $path): bool
    {
        unset(self::$objects[$path]);

        return true;
    }
}
