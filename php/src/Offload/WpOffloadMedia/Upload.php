<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload\WpOffloadMedia;

use Ferrotype\Plugin\Offload\Inventory;
use Ferrotype\Plugin\Storage\Records;

/**
 * Where one file goes in WP Offload Media's bucket, and who may read it.
 * The site's filters have the same say as when the plugin uploads, but cannot make a private picture public.
 *
 * @internal
 */
final class Upload
{
    /**
     * @param non-empty-list<string> $keys Of its objects in the plugin's record. Sizes can share a file.
     * @param array<array-key, mixed> $request For the provider's client.
     */
    private function __construct(
        public readonly array $keys,
        public readonly bool $is_private,
        public readonly string $path,
        public readonly array $request,
    ) {}

    /** Whether the file is not on record, or is ours and would be given another privacy now. */
    public static function is_due(Item $item, Inventory $files, string $file): bool
    {
        $key = $item->key_of($file);

        return (
            $key === null
            || array_key_exists($file, $files->added)
            && $item->record->is_private($key) !== self::plan($item, $files, $file)->is_private
        );
    }

    public static function plan(Item $item, Inventory $files, string $file): self
    {
        $sizes = array_map(strval(...), array_keys($files->sizes, $file, true));
        $keys = [...($file === $files->full ? [Item::PRIMARY] : []), ...$sizes] ?: [$file];
        $key = $keys[0];
        // A size that is made again keeps the privacy that the site gave it.
        $is_private = $key !== $file && isset($item->files()[$key])
            ? $item->record->is_private($key)
            : $item->must_hide($files, $file);

        $draft = clone $item->record;
        (new Item($draft))->note($key, $file, $is_private);
        $is_private =
            Records::flag(apply_filters('as3cf_upload_object_key_as_private', $is_private, $key, $draft))
            || $is_private;
        $draft->set_is_private($is_private, $key);
        $request = Records::map(apply_filters(
            'as3cf_object_meta',
            array_filter([
                'Bucket' => $draft->bucket(),
                'Key' => $draft->provider_key($key),
                'SourceFile' => $files->path($file),
                'ContentType' => wp_check_filetype($file, wp_get_mime_types())['type'],
                'CacheControl' => 'max-age=31536000',
                'ACL' => $draft->get_acl_for_object_key($key),
            ]),
            $files->id,
            $key,
            false,
            $draft->get_item_source_array(),
        ));
        $is_private =
            $is_private || ($request['ACL'] ?? '') === Item::plugin()?->get_storage_provider()->get_private_acl();
        $draft->set_is_private($is_private, $key);

        $acl = $draft->get_acl_for_object_key($key);
        $path = $draft->provider_key($key);
        $fixed = ['Bucket' => $draft->bucket(), 'Key' => $path] + ($is_private || $acl === null ? ['ACL' => $acl] : []);

        return new self($keys, $is_private, $path, array_filter($fixed + $request));
    }
}
