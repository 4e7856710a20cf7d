<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload\WpOffloadMedia;

use Closure;
use DeliciousBrains\WP_Offload_Media\Items\Media_Library_Item;
use Ferrotype\Plugin\Offload\Inventory;
use Ferrotype\Plugin\Storage\Records;

/**
 * Takes part in WP Offload Media's own uploads, which it starts whenever an attachment's metadata is saved.
 *
 * @internal
 */
final class Hooks
{
    private const METADATA_KEY = '_wp_attachment_metadata';

    /** @var array<int, int>|null During our jobs, the attachments that the plugin has yet to hear of. */
    private ?array $untold = null;

    private bool $is_listing = false;

    /** @param Closure(int): ?Inventory $inventory_of */
    public function register(Closure $inventory_of): void
    {
        $paths = fn(mixed $paths, mixed $id): mixed => is_array($paths)
            ? $paths + $this->paths_of($inventory_of(Records::integer($id)))
            : $paths;
        $privacy = static fn(mixed $is_private, mixed $key, mixed $record): bool => (
            Records::flag($is_private)
            || $record instanceof Media_Library_Item
            && self::must_hide($inventory_of((int) $record->source_id()), Records::text($key), $record)
        );
        add_filter('as3cf_attachment_file_paths', $paths, 10, 2);
        add_filter('as3cf_upload_object_key_as_private', $privacy, PHP_INT_MAX, 3);
        add_filter('as3cf_pre_update_attachment_metadata', $this->saving(...), 10, 4);
        add_filter('wp_generate_attachment_metadata', $this->generated(...), 10, 2);
    }

    /**
     * Left alone, the plugin would answer each save of ours by sending all files again and removing them from under
     * the job, or by offloading an attachment that the site has kept local.
     */
    public function hold_back(): void
    {
        $this->untold ??= [];
    }

    /** Where a job changed core's files and did not publish them, the plugin now does as after any regeneration. */
    public function let_go(): void
    {
        [$untold, $this->untold] = [$this->untold ?? [], null];
        foreach ($untold as $id) {
            $metadata = Records::meta($id, self::METADATA_KEY);
            if ($metadata !== []) {
                wp_update_attachment_metadata($id, Records::map(wp_slash($metadata)));
            }
        }
    }

    /** @return array<string, string> A file that is neither on the disk nor in the bucket would fail the plugin's upload. */
    private function paths_of(?Inventory $files): array
    {
        if ($files === null || $files->added === [] || $this->is_listing) {
            return [];
        }
        // Loading a record of an old format makes the plugin ask for the paths again.
        $this->is_listing = true;
        try {
            $offloaded = Item::of($files->id)?->files() ?? [];
        } finally {
            $this->is_listing = false;
        }
        $paths = [];
        foreach (array_keys($files->added) as $file) {
            if (isset($offloaded[$file]) || is_file($files->path($file))) {
                $paths[$file] = $files->path($file);
            }
        }

        return $paths;
    }

    private static function must_hide(?Inventory $files, string $key, Media_Library_Item $record): bool
    {
        return $files !== null && array_key_exists($key, $files->added) && (new Item($record))->must_hide($files, $key);
    }

    private function saving(mixed $is_cancelled, mixed $metadata, mixed $id, mixed $record = null): mixed
    {
        $id = Records::integer($id);
        $item = Item::of($id);
        if ($this->untold === null) {
            // After an upload, the plugin works from the record as it was then for the rest of the process.
            if ($item !== null && $record instanceof Media_Library_Item) {
                $record->set_objects($item->record->objects());
            }

            return $is_cancelled;
        }
        $known = $item?->files() ?? self::core_files(Records::meta($id, self::METADATA_KEY));
        if (array_diff(self::core_files(Records::map($metadata)), $known) !== []) {
            $this->untold[$id] = $id;
        }

        return true;
    }

    private function generated(mixed $metadata, mixed $id): mixed
    {
        if ($this->untold !== null) {
            $this->untold[Records::integer($id)] = Records::integer($id);
        }

        return $metadata;
    }

    /**
     * @param array<array-key, mixed> $metadata
     * @return list<string>
     */
    private static function core_files(array $metadata): array
    {
        return array_map(wp_basename(...), Records::files([
            $metadata,
            ...array_values(Records::map($metadata['sizes'] ?? null)),
        ]));
    }
}
