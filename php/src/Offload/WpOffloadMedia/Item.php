<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload\WpOffloadMedia;

use Amazon_S3_And_CloudFront;
use DeliciousBrains\WP_Offload_Media\Items\Media_Library_Item;
use Ferrotype\FileException;
use Ferrotype\Plugin\Offload\Inventory;
use Ferrotype\Plugin\Offload\Request;
use Ferrotype\Plugin\Storage\Files;

/**
 * One attachment in WP Offload Media's bucket, and the plugin's record of it.
 *
 * The record lists objects: core's by the name of their size, and ours by the name of their file. The plugin signs,
 * moves and deletes whatever is listed. Its own upload handler is not used, because that sends every local file again,
 * skips one that it has sent before in the same process, and only logs a failure.
 *
 * @internal
 */
final class Item
{
    public const PRIMARY = '__as3cf_primary';

    public function __construct(
        public readonly Media_Library_Item $record,
    ) {}

    public static function plugin(): ?Amazon_S3_And_CloudFront
    {
        /** @var mixed $plugin */
        $plugin = $GLOBALS['as3cf'] ?? null;

        // Old versions of the plugin keep no list of an attachment's files, and count as unknown.
        $is_known =
            $plugin instanceof Amazon_S3_And_CloudFront
            && method_exists(Media_Library_Item::class, 'provider_key_for_filename');

        return $is_known ? $plugin : null;
    }

    /** Null unless the attachment is offloaded, and to the provider that the site uses now. */
    public static function of(int $id): ?self
    {
        $record = Media_Library_Item::get_by_source_id($id);

        return $record !== false && $record->served_by_provider(true) ? new self($record) : null;
    }

    /** Null also while the site keeps copies in the bucket but serves its own. */
    public static function served(int $id): ?self
    {
        $item = self::of($id);

        return $item?->record->served_by_provider() === true ? $item : null;
    }

    /** @return array<array-key, string> The files in the bucket, by their objects' keys. */
    public function files(): array
    {
        return array_map(static fn(array $object): string => $object['source_file'], $this->record->objects());
    }

    public function key_of(string $file): ?string
    {
        $key = array_search($file, $this->files(), true);

        return $key === false ? null : (string) $key;
    }

    /** Whether a file of ours has to be private: when the attached file is, or the file that it stands for. */
    public function must_hide(Inventory $files, string $file): bool
    {
        return $this->record->is_private() || $this->record->is_private($this->key_of($files->added[$file] ?? ''));
    }

    /**
     * @param list<string> $names Files on the disk.
     * @throws FileException
     */
    public function upload(Inventory $files, array $names): void
    {
        try {
            foreach ($names as $file) {
                $upload = Upload::plan($this, $files, $file);
                $before = $this->key_of($file) === null ? null : $this->record->provider_key($this->key_of($file));
                Request::send(
                    "{$files->path($file)}: cannot copy the file to the bucket",
                    fn(): mixed => $this->client()->upload_object($upload->request),
                );
                foreach ($upload->keys as $key) {
                    $this->note($key, $file, $upload->is_private);
                }
                // Private files can have a folder of their own.
                $this->delete_paths(array_diff(array_filter([$before]), [$upload->path]));
            }
        } finally {
            // What did arrive is on record, so that it goes with the attachment.
            $this->save();
        }
    }

    /**
     * False if the file is not in the bucket.
     *
     * @throws FileException
     */
    public function download(Inventory $files, string $file): bool
    {
        $path = $this->bucket_path($file);

        return Files::receive($files->path($file), fn(string $temporary): bool => Request::finds(
            "{$files->path($file)}: cannot fetch the file from the bucket",
            fn(): mixed => $this->client()->get_object([...$this->at($path), 'SaveAs' => $temporary]),
        ));
    }

    /**
     * Uploads a file anew, from the disk or else from the bucket. False if it is in neither.
     *
     * @throws FileException
     */
    public function send_again(Inventory $files, string $file): bool
    {
        [$was_at, $is_on_disk] = [$this->bucket_path($file), is_file($files->path($file))];
        if (!$is_on_disk && !$this->download($files, $file)) {
            return false;
        }
        try {
            $this->upload($files, [$file]);
            $this->delete_paths(array_diff([$was_at], [$this->bucket_path($file)]));
        } finally {
            if (!$is_on_disk) {
                Files::discard($files->path($file));
            }
        }

        return true;
    }

    /**
     * Ferrotype 0.1.0 wrote sizes through the plugin's stream wrapper, which made them public whatever the record said.
     *
     * @throws FileException
     */
    public function enforce_privacy(string $file): void
    {
        $key = $this->key_of($file);
        $acl = $key !== null && $this->record->is_private($key) ? $this->record->get_acl_for_object_key($key) : null;
        if ($acl !== null) {
            Request::finds("{$file}: cannot make the file private", fn(): mixed => $this->client()->update_object_acl([
                ...$this->at($this->bucket_path($file)),
                'ACL' => $acl,
            ]));
        }
    }

    /**
     * @param list<string> $names
     * @throws FileException
     */
    public function delete(array $names): void
    {
        // The plugin takes a record without its primary object for broken, and deletes that one itself.
        $names = array_diff($names, [$this->files()[self::PRIMARY] ?? '']);
        $this->delete_paths(array_map($this->bucket_path(...), $names));
        $this->record->set_objects(array_diff_key($this->record->objects(), array_intersect($this->files(), $names)));
        $this->save();
    }

    /** A file that is not on record can only be beside the attached file, where Ferrotype 0.1.0 wrote it. */
    private function bucket_path(string $file): string
    {
        $key = $this->key_of($file);

        return $key === null
            ? $this->record->provider_key_for_filename($file, $this->record->is_private())
            : $this->record->provider_key($key);
    }

    /** Changes the record without saving it. */
    public function note(string $key, string $file, bool $is_private): void
    {
        $record = $this->record;
        $objects = $record->objects();
        $replaced = $objects[$key] ?? null;
        $objects[$key] = ['source_file' => $file, 'is_private' => $is_private];
        if ($replaced !== null && $replaced['source_file'] !== $file) {
            // Posts may still link the earlier file. On record, it goes with the attachment.
            $objects[$key === self::PRIMARY ? 'original_image' : $replaced['source_file']] = $replaced;
        }
        if ($key === self::PRIMARY) {
            $renamed = static fn(string $path): string => substr($path, 0, -strlen(wp_basename($path))) . $file;
            $record->set_path($renamed($record->path()));
            $record->set_source_path($renamed($record->source_path()));
        }
        $record->set_objects($objects);
    }

    /**
     * @param array<string> $paths
     * @throws FileException
     */
    private function delete_paths(array $paths): void
    {
        $objects = array_map(static fn(string $path): array => ['Key' => $path], array_values($paths));
        if ($objects !== []) {
            Request::finds(
                implode(', ', $paths) . ': cannot delete from the bucket',
                fn(): mixed => $this->client()->delete_objects([
                    'Bucket' => $this->record->bucket(),
                    'Objects' => $objects,
                ]),
            );
        }
    }

    /** @throws FileException */
    private function save(): void
    {
        $result = $this->record->save();
        if ($result instanceof \WP_Error) {
            throw new FileException("WP Offload Media cannot record the files: {$result->get_error_message()}");
        }
    }

    /** @return array{Bucket: string, Key: string} */
    private function at(string $path): array
    {
        return ['Bucket' => $this->record->bucket(), 'Key' => $path];
    }

    /** @return \DeliciousBrains\WP_Offload_Media\Providers\Storage\Storage_Provider Or a stand-in whose every method throws. */
    private function client(): object
    {
        return (
            self::plugin()?->get_provider_client($this->record->region()) ?? throw new FileException(
                'WP Offload Media is not active',
            )
        );
    }
}
