<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload;

use Ferrotype\Plugin\Storage\Records;

/**
 * Which files of an offloaded attachment a page may link, and at what address. No request is made to find out.
 *
 * @internal
 */
final class Links
{
    private const EXTRA_SIZES_KEY = 'ferrotype_renditions';

    /** Whether a file that we add will be served, to the same people as the attached file. */
    public static function reach_visitors(int $id): bool
    {
        return self::is_delivered($id, Offloaders::holding($id), (string) wp_get_attachment_url($id));
    }

    /**
     * @param array<array-key, mixed> $metadata
     * @param bool $can_sign Whether the caller gives each file its own signature.
     * @return array<array-key, mixed> Without the files that visitors could not fetch.
     */
    public static function linkable(int $id, array $metadata, bool $can_sign): array
    {
        if (has_filter('wp_get_attachment_url') === false) {
            return $metadata;
        }
        $url = Records::text($metadata['url'] ?? wp_get_attachment_url($id));
        $offloader = Offloaders::holding($id);
        $is_private = self::is_private($id, $offloader, $url);
        if ($is_private) {
            // A service that resizes by URL would be refused the picture, or would show it to everyone.
            unset($metadata['url_origin']);
        }
        $files = self::added_files($metadata);

        return self::without($metadata, match (true) {
            $is_private && !$can_sign, !self::is_delivered($id, $offloader, $url) => $files,
            default => $offloader?->missing($id, $files) ?? [],
        });
    }

    /**
     * Addresses that were derived from the attached file's carry its signature, which opens no other file.
     *
     * @template T of array<array-key, mixed>
     * @param string $url The attached file's.
     * @param T $description Its strings, at any depth, may hold such addresses.
     * @return T
     */
    public static function signed(int $id, string $url, array $description): array
    {
        if (!self::is_private($id, Offloaders::holding($id), $url)) {
            return $description;
        }
        $path = explode('?', $url)[0];
        $folder = str_replace(' ', '%20', substr($path, 0, (int) strrpos($path, '/') + 1));
        $pattern = '~' . preg_quote($folder, '~') . '([^/?,\s]+)' . preg_quote(substr($url, strlen($path)), '~') . '~';
        $sign = static fn(array $found): string => self::address($id, rawurldecode((string) $found[1])) ?? $url;
        $in_value = static fn(mixed $value): mixed => is_string($value)
            ? preg_replace_callback($pattern, $sign, $value)
            : $value;

        /** @var T */
        return map_deep($description, $in_value);
    }

    /** @param string $url The attached file's. */
    public static function beside(int $id, string $url, string $file): string
    {
        return self::is_private($id, Offloaders::holding($id), $url)
            ? self::address($id, $file) ?? $url
            : str_replace(wp_basename($url), $file, $url);
    }

    private static function is_delivered(int $id, ?Offloader $offloader, string $url): bool
    {
        $is_certain =
            $offloader !== null
            || has_action(UnknownOffloader::WRITTEN_ACTION) !== false
            || UnknownOffloader::follows_folder($id, $url);

        return Records::flag(apply_filters('ferrotype_can_publish_files', $is_certain, $id));
    }

    private static function is_private(int $id, ?Offloader $offloader, string $url): bool
    {
        return $offloader?->is_private($id) ?? UnknownOffloader::is_signed($url);
    }

    private static function address(int $id, string $file): ?string
    {
        $offloader = Offloaders::holding($id);
        $url = $offloader === null ? UnknownOffloader::address($id, $file) : $offloader->address($id, $file);

        return $url === null ? null : str_replace(' ', '%20', $url);
    }

    /**
     * @param array<array-key, mixed> $metadata
     * @return list<string> The extra sizes and the copies.
     */
    private static function added_files(array $metadata): array
    {
        $extra_sizes = Records::map($metadata[self::EXTRA_SIZES_KEY] ?? null);
        $files = Records::files($extra_sizes);
        $records = [
            $metadata,
            ...array_values(Records::map($metadata['sizes'] ?? null)),
            ...array_values($extra_sizes),
        ];
        foreach (array_map(Records::map(...), $records) as $record) {
            $own = wp_basename(Records::text($record['file'] ?? null));
            array_push($files, ...array_diff(Records::files(Records::map($record['sources'] ?? null)), [$own]));
        }

        return $files;
    }

    /**
     * @param array<array-key, mixed> $metadata
     * @param list<string> $files
     * @return array<array-key, mixed>
     */
    private static function without(array $metadata, array $files): array
    {
        if ($files === []) {
            return $metadata;
        }
        $stays = static fn(mixed $record): bool => !in_array(Records::map($record)['file'] ?? null, $files, true);
        $trim = static fn(mixed $record): array => (
            ['sources' => array_filter(Records::map(Records::map($record)['sources'] ?? null), $stays)]
            + Records::map($record)
        );
        $extra_sizes = array_values(array_filter(Records::map($metadata[self::EXTRA_SIZES_KEY] ?? null), $stays));

        return (
            [
                'sizes' => array_map($trim, Records::map($metadata['sizes'] ?? null)),
                self::EXTRA_SIZES_KEY => array_map($trim, $extra_sizes),
            ] + $trim($metadata)
        );
    }
}
