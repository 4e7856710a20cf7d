<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support\Offload;

use RuntimeException;

/** Stands in for S3-Uploads' `s3://`. What it writes is public unless a filter says otherwise. */
final class S3Stream
{
    public mixed $context;

    private string $key = '';

    /** @var resource */
    private $buffer;

    private bool $is_writing = false;

    public function stream_open(string $path, string $mode): bool
    {
        [$this->key, $this->is_writing] = [self::key($path), $mode[0] !== 'r'];
        $this->buffer = fopen('php://memory', 'r+');
        if (!$this->is_writing && self::store()->has($this->key)) {
            fwrite($this->buffer, self::store()->get($this->key));
            rewind($this->buffer);
        }

        return $this->is_writing || self::store()->has($this->key);
    }

    public function stream_read(int $count): string
    {
        return fread($this->buffer, $count);
    }

    public function stream_write(string $bytes): int
    {
        return fwrite($this->buffer, $bytes);
    }

    public function stream_flush(): bool
    {
        $request = apply_filters('s3_uploads_putObject_params', ['Key' => $this->key, 'ACL' => 'public-read']);
        try {
            self::store()->put($this->key, stream_get_contents($this->buffer, offset: 0), $request['ACL']);
        } catch (RuntimeException) {
            return false;
        }

        return true;
    }

    public function stream_seek(int $offset, int $whence): bool
    {
        return fseek($this->buffer, $offset, $whence) === 0;
    }

    public function stream_tell(): int
    {
        return ftell($this->buffer);
    }

    public function stream_eof(): bool
    {
        return feof($this->buffer);
    }

    public function stream_stat(): array
    {
        return fstat($this->buffer);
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
        if (pathinfo($path, PATHINFO_EXTENSION) === '') {
            return ['mode' => 0o040_777];
        }
        $key = self::key($path);

        return self::store()->has($key) ? ['mode' => 0o100_644, 'size' => strlen(self::store()->get($key))] : false;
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
        self::store()->delete(self::key($path));

        return true;
    }

    public static function key(string $path): string
    {
        return substr($path, strlen('s3://bucket/'));
    }

    private static function store(): Store
    {
        return S3Uploads::get_instance()->store;
    }
}
