<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support\Offload;

/** Stands in for WP Offload Media's `Media_Library_Item`: its record of one attachment. */
final class OffloadMediaItem
{
    public const PRIMARY = '__as3cf_primary';

    /** @var array<int, self> */
    private static array $cache = [];

    /** @param array<array-key, array{source_file: string, is_private: bool}> $objects */
    public function __construct(
        private readonly int $id,
        private string $path,
        private string $source_path,
        private readonly string $private_prefix,
        private array $objects = [],
    ) {}

    public static function get_by_source_id(int $id): self|false
    {
        clearstatcache();

        return is_file(self::row($id))
            ? (self::$cache[$id] ??= new self($id, ...unserialize(file_get_contents(self::row($id)))))
            : false;
    }

    public static function init_cache(): void
    {
        self::$cache = [];
    }

    /** @return list<self> Those of other attachments that have the same file. */
    public function duplicates(): array
    {
        $ids = get_posts([
            'post_type' => 'attachment',
            'post_status' => 'any',
            'fields' => 'ids',
            'exclude' => [$this->id],
            'meta_key' => '_wp_attached_file',
            'meta_value' => $this->source_path,
        ]);

        return array_map(fn($id) => new self($id, ...$this->values()), $ids);
    }

    public function save(): int
    {
        foreach ([$this, ...$this->duplicates()] as $item) {
            file_put_contents(self::row($item->id), serialize($item->values()));
            self::$cache[$item->id] = $item;
        }

        return $this->id;
    }

    public function delete(): void
    {
        unlink(self::row($this->id));
        unset(self::$cache[$this->id]);
    }

    public function source_id(): int
    {
        return $this->id;
    }

    public function get_item_source_array(): array
    {
        return ['id' => $this->id, 'source_type' => 'media-library'];
    }

    public function served_by_provider(bool $skip_rewrite_check = false): bool
    {
        return $skip_rewrite_check || $GLOBALS['as3cf']->serves;
    }

    public function bucket(): string
    {
        return 'bucket';
    }

    public function region(): string
    {
        return 'eu-west-1';
    }

    public function path(): string
    {
        return $this->path;
    }

    public function set_path(string $path): void
    {
        $this->path = $path;
    }

    public function source_path(): string
    {
        return $this->source_path;
    }

    public function set_source_path(string $path): void
    {
        $this->source_path = $path;
    }

    public function objects(): array
    {
        return $this->objects;
    }

    public function set_objects(array $objects): void
    {
        $this->objects = $objects;
    }

    public function is_private(?string $key = null): bool
    {
        return $this->objects[$key ?: self::PRIMARY]['is_private'] ?? false;
    }

    public function set_is_private(bool $is_private, string $key): void
    {
        $this->objects[$key]['is_private'] = $is_private;
    }

    /** An unknown key means the attached file. */
    public function provider_key(?string $key = null): string
    {
        $file = $this->objects[$key]['source_file'] ?? basename($this->path);

        return $this->provider_key_for_filename($file, $this->is_private($key));
    }

    public function provider_key_for_filename(string $file, bool $is_private): string
    {
        return ($is_private ? $this->private_prefix : '') . dirname($this->path) . "/{$file}";
    }

    /** A folder of private files takes the place of ACLs. */
    public function get_acl_for_object_key(string $key): ?string
    {
        return match (true) {
            !$this->is_private($key) => 'public-read',
            $this->private_prefix === '' => 'private',
            default => null,
        };
    }

    public function get_provider_url(?string $key = null): string
    {
        return Store::address($this->provider_key($key), $this->is_private($key));
    }

    /** The real plugin has a table of its own. */
    private static function row(int $id): string
    {
        return Store::of_site()->directory . "/.item-{$id}";
    }

    private function values(): array
    {
        return [$this->path, $this->source_path, $this->private_prefix, $this->objects];
    }
}
