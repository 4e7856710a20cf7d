<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload;

use Closure;
use DeliciousBrains\WP_Offload_Media\Items\Media_Library_Item;
use Ferrotype\Plugin\Offload\WpOffloadMedia\Hooks;
use Ferrotype\Plugin\Offload\WpOffloadMedia\Item;
use Ferrotype\Plugin\Offload\WpOffloadMedia\Upload;
use Ferrotype\Plugin\Storage\Files;
use Override;

/**
 * WP Offload Media. It copies files from the disk to a bucket, and may then remove them from the disk.
 *
 * @internal
 * @mago-expect lint:too-many-methods -- Nearly all are those of every offloader.
 */
final class WpOffloadMedia extends Offloader
{
    private readonly Hooks $hooks;

    /** @var array<string, list<string>> By the attached file's path, the files that are on the disk for a job only. */
    private array $lent = [];

    public function __construct()
    {
        $this->hooks = new Hooks();
    }

    #[Override]
    public function name(): string
    {
        return 'WP Offload Media';
    }

    #[Override]
    public function is_active(): bool
    {
        return Item::plugin() !== null;
    }

    #[Override]
    public function register(Closure $inventory_of): void
    {
        $this->hooks->register($inventory_of);
    }

    #[Override]
    public function holds(int $id): bool
    {
        return Item::of($id) !== null;
    }

    #[Override]
    public function is_private(int $id): bool
    {
        $record = Item::served($id)?->record;
        $is_ours = static fn(array $object, string|int $key): bool => $object['source_file'] === $key;
        $ours = array_filter($record?->objects() ?? [], $is_ours, ARRAY_FILTER_USE_BOTH);

        return $record?->is_private() === true || array_filter(array_column($ours, 'is_private')) !== [];
    }

    #[Override]
    public function address(int $id, string $file): ?string
    {
        $item = Item::served($id);
        $key = $item?->key_of($file);
        $url = $key === null ? null : $item?->record->get_provider_url($key);

        return is_string($url) ? $url : null;
    }

    #[Override]
    public function repair(Inventory $files): array
    {
        $item = Item::of($files->id);
        if ($item === null) {
            return [];
        }
        $lost = [];
        foreach ($files->derived() as $file) {
            if (Upload::is_due($item, $files, $file)) {
                $lost = $item->send_again($files, $file) ? $lost : [...$lost, $file];
                $this->lend($files, [$file]);
            } elseif (!array_key_exists($file, $files->added)) {
                $item->enforce_privacy($file);
            }
        }

        return $lost;
    }

    #[Override]
    public function state(int $id): string
    {
        $record = Item::of($id)?->record;

        return serialize([$record?->is_private(), $record?->objects()]);
    }

    /** Filtered, the path of a file that the plugin has removed is an address in the bucket. */
    #[Override]
    public function attached_path(int $id): string
    {
        return (string) get_attached_file($id, true);
    }

    /** The attached file alone does not tell: another process may have fetched it for a job. */
    #[Override]
    public function has_removed(int $id): bool
    {
        $directory = dirname($this->attached_path($id));
        $is_absent = static fn(string $file): bool => Files::size("{$directory}/{$file}") === null;

        return $this->is_remote($id) || array_filter(Item::served($id)?->files() ?? [], $is_absent) !== [];
    }

    #[Override]
    public function missing(int $id, array $files): array
    {
        $item = Item::served($id);

        return $item === null ? [] : array_values(array_diff($files, $item->files()));
    }

    #[Override]
    public function begin(): void
    {
        $this->hooks->hold_back();
    }

    #[Override]
    public function fetch(Inventory $files): void
    {
        $item = Item::of($files->id);
        if ($item === null || !$this->is_remote($files->id)) {
            return;
        }
        // The attached file comes last: once it is there, other processes take the rest to be there too.
        $wanted = [
            ...array_values($files->sizes),
            $item->files()['original_image'] ?? '',
            wp_basename($this->attached_path($files->id)),
        ];
        $is_absent = static fn(string $file): bool => Files::size($files->path($file)) === null;
        foreach (array_filter(array_unique(array_intersect($wanted, $item->files())), $is_absent) as $file) {
            $this->lend($files, [$file]);
            $item->download($files, $file);
        }
    }

    #[Override]
    public function end(): void
    {
        [$lent, $this->lent] = [$this->lent, []];
        try {
            $this->hooks->let_go();
        } finally {
            array_map(Files::discard(...), array_reverse(array_merge(...array_values($lent))));
            // The plugin keeps every record that it has read, which over a media library comes to gigabytes.
            Media_Library_Item::init_cache();
        }
    }

    #[Override]
    public function publish(Inventory $files, array $written): void
    {
        $this->lend($files, $written);
        Item::of($files->id)?->upload($files, $written);
    }

    #[Override]
    public function withdraw(int $id, array $files): void
    {
        Item::of($id)?->delete($files);
    }

    /** Whether the attached file lives only in the bucket. */
    private function is_remote(int $id): bool
    {
        $attached = $this->attached_path($id);

        return isset($this->lent[$attached]) || Files::size($attached) === null;
    }

    /**
     * Our files stay on the disk only if the attached file does.
     *
     * @param list<string> $names
     */
    private function lend(Inventory $files, array $names): void
    {
        $attached = $this->attached_path($files->id);
        if ($this->is_remote($files->id)) {
            $this->lent[$attached] = [...($this->lent[$attached] ?? []), ...array_map($files->path(...), $names)];
        }
    }
}
