<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Check;

use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Storage\Owners;
use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Urls\Endpoint;

/**
 * Finds the attachments of the files that a browser has fetched: core's or ours, from the site, a CDN or the image service.
 *
 * @internal
 */
final class Lookup
{
    private const FILES_PER_QUERY = 2000;

    /** As in `sites/2/2026/05/sea.jpg`, and a few more for plugins that sort uploads into folders. */
    private const MAX_DEPTH = 6;

    /**
     * @param list<string> $urls
     * @param list<int> $claimed The IDs that the page's classes name. Only they find the files from before an edit.
     * @return array<string, int> By address. A file that is not in the media library is left out.
     */
    public static function ids(array $urls, array $claimed): array
    {
        $paths = array_combine($urls, array_map(self::possible_paths(...), $urls));
        $attached = array_map(self::possible_attached_files(...), array_merge(...array_values($paths)));
        $ids = $claimed;
        foreach (array_chunk(array_unique(array_merge(...$attached)), self::FILES_PER_QUERY) as $files) {
            $ids = array_merge($ids, ...array_values(Owners::of($files)));
        }
        _prime_post_caches($ids, false);
        $owners = [];
        foreach (array_filter(array_unique($ids), Attachment::is_ours(...)) as $id) {
            $owners += array_fill_keys(self::paths_of($id), $id);
        }
        $owner = static fn(array $own): int => (int) current(array_filter(array_map(
            static fn(string $path): int => $owners[$path] ?? 0,
            $own,
        )));

        return array_filter(array_map($owner, $paths));
    }

    public static function file_name(string $url): string
    {
        return wp_basename(self::path($url));
    }

    /** @return list<string> Within the uploads folder, the longest first. Another host may put anything before it. */
    private static function possible_paths(string $url): array
    {
        $path = self::path($url);
        $uploads = self::path(wp_get_upload_dir()['baseurl'] ?? '') . '/';
        if (str_starts_with($path, $uploads) && $uploads !== '/') {
            return [substr($path, strlen($uploads))];
        }
        $is_here = wp_parse_url($url, PHP_URL_HOST) === wp_parse_url(home_url(), PHP_URL_HOST);
        if ($is_here && !str_contains($path, Endpoint::PATH)) {
            return [];
        }
        $parts = array_slice(explode('/', trim($path, '/')), -self::MAX_DEPTH);

        return array_map(static fn(int $at): string => implode('/', array_slice($parts, $at)), array_keys($parts));
    }

    /**
     * `src/markup/files/lookup.rs` undoes the same suffixes of sizes, but only for a page's tags, and knows no copy's name.
     *
     * @return list<string>
     */
    private static function possible_attached_files(string $path): array
    {
        $base = (string) preg_replace('/-(jpe?g|png|gif|webp)(?:-\d+w?|-dense)*\.(?:avif|webp)$/i', '.$1', $path);
        $whole = (string) preg_replace('/(?:-at\d+-\d+)?-\d+x\d+(?=\.\w+$)/', '', $base);
        $variant = static fn(string $suffix): string => (string) preg_replace('/(?=\.\w+$)/', $suffix, $whole, 1);

        return [$path, $base, $whole, $variant('-scaled'), $variant('-rotated')];
    }

    /** @return list<string> */
    private static function paths_of(int $id): array
    {
        $folder = dirname(Attachment::attached_file($id));
        $names = Metadata::files([
            Records::meta($id, Attachment::METADATA_KEY),
            Records::meta($id, Attachment::BACKUPS_KEY),
            ['file' => Attachment::attached_file($id)],
        ]);

        return array_map(static fn(string $name): string => $folder === '.' ? $name : "{$folder}/{$name}", $names);
    }

    private static function path(string $url): string
    {
        return rawurldecode(Records::text(wp_parse_url($url, PHP_URL_PATH)));
    }
}
