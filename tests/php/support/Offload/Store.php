<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support\Offload;

use RuntimeException;

/**
 * A bucket that obeys ACLs and signatures. It is a folder, so that a site's other processes share it.
 * No server answers at its address: `fetch` gives what a visitor would get.
 */
final class Store
{
    public const URL = 'https://bucket.invalid';

    /** Any request for a key that contains this fails. */
    public ?string $refuses = null;

    /** @var list<string> Such as `PUT public-read a.jpg`. */
    public array $requests = [];

    public function __construct(
        public readonly string $directory,
    ) {
        wp_mkdir_p($directory);
    }

    /** One for each uploads folder, and so for each test. */
    public static function of_site(): self
    {
        return new self(WP_TEMP_DIR . '/bucket-' . md5((string) get_option('upload_path')));
    }

    public function put(string $key, string $bytes, string $acl): void
    {
        $this->request("PUT {$acl}", $key);
        $temporary = "{$this->directory}/.new";
        file_put_contents($temporary, serialize([$bytes, $acl]));
        rename($temporary, $this->file($key));
    }

    public function get(string $key): string
    {
        $this->request('GET', $key);

        return $this->read($key)[0];
    }

    public function acl(string $key): string
    {
        $this->request('GET-ACL', $key);

        return $this->read($key)[1];
    }

    public function set_acl(string $key, string $acl): void
    {
        $this->request("PUT-ACL {$acl}", $key);
        file_put_contents($this->file($key), serialize([$this->read($key)[0], $acl]));
    }

    public function delete(string $key): void
    {
        $this->request('DELETE', $key);
        if ($this->has($key)) {
            unlink($this->file($key));
        }
    }

    public function has(string $key): bool
    {
        clearstatcache();

        return is_file($this->file($key));
    }

    /** @return list<string> */
    public function keys(): array
    {
        return array_map(static fn($file) => rawurldecode(basename($file)), glob("{$this->directory}/*"));
    }

    /** @return list<string> */
    public function public_keys(): array
    {
        return array_values(array_filter($this->keys(), fn($key) => $this->read($key)[1] === 'public-read'));
    }

    public static function address(string $key, bool $is_signed): string
    {
        $path = implode('/', array_map(rawurlencode(...), explode('/', $key)));

        return self::URL . "/{$path}" . ($is_signed ? '?X-Amz-Expires=900&X-Amz-Signature=' . md5($key) : '');
    }

    /** Null for 403 and 404. */
    public function fetch(string $url): ?string
    {
        [$path, $query] = explode('?', html_entity_decode($url), 2) + ['', ''];
        $key = rawurldecode(substr($path, strlen(self::URL) + 1));
        if (!str_starts_with($path, self::URL . '/') || !$this->has($key)) {
            return null;
        }
        [$bytes, $acl] = $this->read($key);
        $is_allowed = $query === '' ? $acl === 'public-read' : str_ends_with($query, 'Signature=' . md5($key));

        return $is_allowed ? $bytes : null;
    }

    /** @return array{string, string} */
    private function read(string $key): array
    {
        return $this->has($key)
            ? unserialize(file_get_contents($this->file($key)))
            : throw new RuntimeException('NoSuchKey', 404);
    }

    private function request(string $kind, string $key): void
    {
        $this->requests[] = "{$kind} {$key}";
        if ($this->refuses !== null && str_contains($key, $this->refuses)) {
            throw new RuntimeException('ServiceUnavailable', 503);
        }
    }

    private function file(string $key): string
    {
        return "{$this->directory}/" . rawurlencode($key);
    }
}
