<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Storage\Records;

/**
 * Says which copies may be sent for one content of one base file. It names every file by its hash, so a ticket that
 * is out of date lets nothing through. It is read without WordPress.
 *
 * @internal
 */
final class Ticket
{
    /** @param array<string, array{file: string, length: int, hash: string}> $copies By type, in order of preference. */
    public function __construct(
        private readonly string $hash,
        private readonly array $copies,
    ) {}

    /** As in the manifest's stamps. Empty for a file that cannot be read. */
    public static function hash_of(string $path): string
    {
        return (string) hash_file('xxh3', $path);
    }

    public static function read(string $path): ?self
    {
        $stored = Records::map(is_file($path) ? json_decode((string) file_get_contents($path), true) : null);
        $copies = [];
        foreach (array_map(Records::map(...), Records::map($stored['copies'] ?? null)) as $type => $copy) {
            $copies[(string) $type] = [
                'file' => Records::text($copy['file'] ?? null),
                'length' => Records::integer($copy['length'] ?? null),
                'hash' => Records::text($copy['hash'] ?? null),
            ];
        }

        return $copies === [] ? null : new self(Records::text($stored['hash'] ?? null), $copies);
    }

    /** The manifest knows a copy by its length alone. If only its hash has changed, the file is no longer ours. */
    public function after(?self $earlier): self
    {
        $copies = $this->copies;
        foreach ($earlier !== null && $earlier->hash === $this->hash ? $earlier->copies : [] as $type => $copy) {
            if ($copy['file'] === ($copies[$type]['file'] ?? null) && $copy['length'] === $copies[$type]['length']) {
                $copies[$type] = $copy;
            }
        }

        return new self($this->hash, $copies);
    }

    public function text(): string
    {
        return (string) wp_json_encode(['hash' => $this->hash, 'copies' => $this->copies]);
    }

    /**
     * @param list<string> $types
     * @return array{type: string, name: string, hash: string, bytes: string}|null The very bytes that were checked.
     */
    public function copy_of(string $picture, array $types): ?array
    {
        $copies = array_intersect_key($this->copies, array_flip($types));
        foreach ($copies !== [] && self::hash_of($picture) === $this->hash ? $copies : [] as $type => $copy) {
            $bytes = (string) file_get_contents(dirname($picture) . "/{$copy['file']}");
            if (hash('xxh3', $bytes) === $copy['hash']) {
                return ['type' => $type, 'name' => $copy['file'], 'hash' => $copy['hash'], 'bytes' => $bytes];
            }
        }

        return null;
    }

    /** Whether fewer may read the picture than its copies. PHP often runs as the owner where the web server does not. */
    public function is_more_guarded(string $picture): bool
    {
        $readers = static fn(string $path): int => (int) fileperms($path) & 0o044;
        $is_more_open = static fn(array $copy): bool => (
            ($readers(dirname($picture) . "/{$copy['file']}") & ~$readers($picture)) !== 0
        );

        return array_filter($this->copies, $is_more_open) !== [];
    }
}
