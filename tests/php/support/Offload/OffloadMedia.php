<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support\Offload;

use RuntimeException;

/**
 * Stands in for WP Offload Media 3.2, and for its storage provider. It has the hooks, priorities and habits that
 * matter to us: it uploads whenever metadata is saved, never sends one file twice in a process, resolves a file that
 * it does not know to the full size, and does not listen to `wp_delete_file`.
 *
 * @mago-expect lint:cyclomatic-complexity
 */
final class OffloadMedia
{
    public readonly Store $store;

    /** Whether attachments that are not yet in the bucket go there when their metadata is saved. */
    public bool $copies = true;

    public bool $serves = true;

    /** @var list<string> What the real plugin would write to its log. */
    public array $errors = [];

    /** @var array<string, true> */
    private array $sent = [];

    /** @var list<array{string, callable, int}> */
    private array $hooks = [];

    private function __construct(
        public bool $removes_local,
        private readonly string $private_prefix,
    ) {
        $this->store = Store::of_site();
    }

    /** Call `deactivate` before the test ends. To make uploads private, return true from `as3cf_upload_object_key_as_private`. */
    public static function activate(bool $removes_local = false, string $private_prefix = ''): self
    {
        if (!class_exists('Amazon_S3_And_CloudFront', false)) {
            class_alias(self::class, 'Amazon_S3_And_CloudFront');
            class_alias(OffloadMediaItem::class, 'DeliciousBrains\WP_Offload_Media\Items\Media_Library_Item');
        }
        OffloadMediaItem::init_cache();
        $plugin = new self($removes_local, $private_prefix);
        $GLOBALS['as3cf'] = $plugin;
        $plugin->hooks = [
            ['wp_update_attachment_metadata', $plugin->saving(...), 110],
            ['update_post_metadata', $plugin->keeping_backups(...), 100],
            ['delete_attachment', $plugin->deleting(...), 20],
            ['get_attached_file', $plugin->attached_file(...), 10],
            ['wp_get_attachment_url', $plugin->attachment_url(...), 99],
            ['wp_get_attachment_image_src', $plugin->image_src(...), 99],
            ['wp_calculate_image_srcset_meta', $plugin->srcset_meta(...), 10],
            ['wp_calculate_image_srcset', $plugin->srcset(...), 10],
        ];
        foreach ($plugin->hooks as [$hook, $callback, $priority]) {
            add_filter($hook, $callback, $priority, 5);
        }

        return $plugin;
    }

    public function deactivate(): void
    {
        foreach ($this->hooks as [$hook, $callback, $priority]) {
            remove_filter($hook, $callback, $priority);
        }
        unset($GLOBALS['as3cf']);
    }

    /** Moves an attachment from before the plugin to the bucket. */
    public function offload(int $id): void
    {
        $this->sent = [];
        wp_update_attachment_metadata($id, wp_slash(wp_get_attachment_metadata($id, true)));
    }

    /** As the real plugin does for the image editor and for `wp media regenerate`, which are new processes. */
    public function copy_back(int $id): void
    {
        $this->sent = [];
        $item = OffloadMediaItem::get_by_source_id($id);
        foreach ($item ? [OffloadMediaItem::PRIMARY, 'original_image', 'full-orig'] : [] as $key) {
            $path = self::folder($id) . '/' . ($item->objects()[$key]['source_file'] ?? '');
            if (!file_exists($path)) {
                file_put_contents($path, $this->store->get($item->provider_key($key)));
            }
        }
    }

    public function get_provider_client(): self
    {
        return $this;
    }

    public function get_storage_provider(): self
    {
        return $this;
    }

    public function get_private_acl(): string
    {
        return 'private';
    }

    public function upload_object(array $args): void
    {
        $this->store->put($args['Key'], file_get_contents($args['SourceFile']), $args['ACL'] ?? 'private');
    }

    public function get_object(array $args): void
    {
        touch($args['SaveAs']);
        file_put_contents($args['SaveAs'], $this->store->get($args['Key']));
    }

    public function update_object_acl(array $args): void
    {
        $this->store->set_acl($args['Key'], $args['ACL']);
    }

    public function delete_objects(array $args): void
    {
        array_map($this->store->delete(...), array_column($args['Objects'], 'Key'));
    }

    private function saving(array $metadata, int $id): array
    {
        $item = OffloadMediaItem::get_by_source_id($id) ?: null;
        $is_unfinished = self::lacks_sizes($metadata, $id);
        if (
            $is_unfinished
            || $item === null && !$this->copies
            || apply_filters('as3cf_pre_update_attachment_metadata', false, $metadata, $id, $item) !== false
        ) {
            return $metadata;
        }
        $attached = get_post_meta($id, '_wp_attached_file', true);
        $item ??= new OffloadMediaItem($id, "media/{$id}/" . basename($attached), $attached, $this->private_prefix);
        $item->set_path(dirname($item->path()) . '/' . basename($attached));
        $item->set_source_path($attached);
        [$before, $objects] = [$item->objects(), $item->objects()];
        foreach (self::paths($id, $metadata) as $key => $path) {
            $objects[$key] = ['source_file' => basename($path), 'is_private' => $objects[$key]['is_private'] ?? false];
        }
        $item->set_objects($objects);
        $this->upload($item, array_column($before, 'source_file'));

        return $metadata;
    }

    /** @param list<string> $offloaded */
    private function upload(OffloadMediaItem $item, array $offloaded): void
    {
        $errors = $this->errors;
        $local = static fn(array $object) => self::folder($item->source_id()) . "/{$object['source_file']}";
        foreach ($item->objects() as $key => $object) {
            $was_offloaded = in_array($object['source_file'], $offloaded, true);
            if ($was_offloaded && !is_file($local($object))) {
                continue;
            }
            $is_private = apply_filters('as3cf_upload_object_key_as_private', $object['is_private'], $key, $item);
            $item->set_is_private($is_private, $key);
            $args = [
                'Key' => $item->provider_key($key),
                'SourceFile' => $local($object),
                'ACL' => $item->get_acl_for_object_key($key),
            ];
            try {
                if (!isset($this->sent[serialize($args)])) {
                    is_file($local($object)) ? $this->upload_object($args) : throw new RuntimeException('no such file');
                }
                $this->sent[serialize($args)] = true;
            } catch (RuntimeException $failure) {
                $this->errors[] = "{$object['source_file']}: {$failure->getMessage()}";
                $item->set_objects(array_diff_key($item->objects(), $was_offloaded ? [] : [$key => true]));
            }
        }
        $item->save();
        if ($this->removes_local && $this->errors === $errors) {
            array_map(unlink(...), array_filter(array_unique(array_map($local, $item->objects())), is_file(...)));
        }
    }

    private function keeping_backups(mixed $check, int $id, string $key, mixed $backups): mixed
    {
        $item = $key === '_wp_attachment_backup_sizes' ? OffloadMediaItem::get_by_source_id($id) : false;
        if ($item !== false) {
            $object = static fn($size) => ['source_file' => $size['file'], 'is_private' => $item->is_private()];
            $item->set_objects($item->objects() + array_map($object, $backups));
            $item->save();
        }

        return $check;
    }

    private function deleting(int $id): void
    {
        $item = OffloadMediaItem::get_by_source_id($id);
        if ($item === false) {
            return;
        }
        $shared = array_merge(...array_map(static fn($other) => array_values(
            self::paths($other->source_id()),
        ), $item->duplicates()));
        foreach ($item->objects() as $key => $object) {
            if (!in_array($object['source_file'], array_map(basename(...), $shared), true)) {
                $this->store->delete($item->provider_key($key));
            }
        }
        $item->delete();
    }

    /** The real plugin's stream wrapper is left out: no code of ours may use it. */
    private function attached_file(string|false $path, int $id): string|false
    {
        $item = $this->served($id);

        return $item === null || file_exists($path) ? $path : "s3euwest1://bucket/{$item->provider_key()}";
    }

    private function attachment_url(string $url, int $id): string
    {
        return $this->served($id)?->get_provider_url(self::key_of($id, $url)) ?? $url;
    }

    private function image_src(array|false $image, int|string $id): array|false
    {
        return $image === false ? false : [$this->attachment_url($image[0], (int) $id)] + $image;
    }

    private function srcset_meta(array $metadata, array $_size, string $_src, int $id): array
    {
        return $this->served($id) === null ? $metadata : ['file' => basename($metadata['file'])] + $metadata;
    }

    private function srcset(array $sources, array $_size, string $_src, array $metadata, int $id): array
    {
        $names = array_map(static fn($size) => $size['file'], $metadata['sizes']);
        foreach ($this->served($id) === null ? [] : $sources as $width => $source) {
            $key = array_search(basename($source['url']), $names, true);
            $sources[$width]['url'] = $this->served($id)->get_provider_url($key ?: null);
        }

        return $sources;
    }

    private function served(int $id): ?OffloadMediaItem
    {
        return $this->serves ? (OffloadMediaItem::get_by_source_id($id) ?: null) : null;
    }

    private static function lacks_sizes(array $metadata, int $id): bool
    {
        $as_given = static fn($value, $object, $key) => (
            $object === $id && $key === '_wp_attachment_metadata'
                ? [array_diff_key($metadata, ['original_image' => true])]
                : $value
        );
        add_filter('get_post_metadata', $as_given, 10, 3);
        $missing = wp_get_missing_image_subsizes($id);
        remove_filter('get_post_metadata', $as_given);

        return $missing !== [];
    }

    private static function key_of(int $id, string $url): ?string
    {
        $file = rawurldecode(basename(explode('?', $url)[0]));

        return array_search($file, array_map(basename(...), self::paths($id)), true) ?: null;
    }

    /** @return array<string, string> */
    private static function paths(int $id, ?array $metadata = null): array
    {
        $metadata ??= get_post_meta($id, '_wp_attachment_metadata', true) ?: [];
        $sizes = ($metadata['sizes'] ?? []) + (get_post_meta($id, '_wp_attachment_backup_sizes', true) ?: []);
        $files = array_filter([
            OffloadMediaItem::PRIMARY => basename(get_attached_file($id, true)),
            'original_image' => $metadata['original_image'] ?? null,
            ...array_map(static fn($size) => $size['file'], $sizes),
        ]);
        $paths = array_map(static fn($file) => self::folder($id) . "/{$file}", $files);

        return apply_filters('as3cf_attachment_file_paths', $paths, $id, $metadata);
    }

    private static function folder(int $id): string
    {
        return dirname(get_attached_file($id, true));
    }
}
