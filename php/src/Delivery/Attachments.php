<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Internal\Page;
use Ferrotype\Plugin\Library\Offloading;
use Ferrotype\Plugin\Urls\Origin;
use WP_Query;

/**
 * Looks up the attachments that a page shows, in batches.
 *
 * @internal
 */
final class Attachments
{
    /** SQLite and MySQL both limit the size of a statement. */
    private const FILES_PER_QUERY = 2000;

    private const SECONDS_TO_KEEP_IDS = 3600;

    /** @var array<int, int> */
    private static array $noted = [];

    /** Core's own image tags carry no ID. Remembering it saves a search by file name. */
    public static function note(int $id): void
    {
        self::$noted[$id] = $id;
    }

    /** @return array<array-key, mixed>|null */
    public static function one(int $id): ?array
    {
        $is_served_elsewhere = has_filter('wp_get_attachment_url') === true;

        return (
            self::describe([$id], wp_get_upload_dir()['baseurl'] ?? '', $is_served_elsewhere, can_sign: true)[$id]
            ?? null
        );
    }

    public static function supply(Page $page): void
    {
        $base_url = wp_get_upload_dir()['baseurl'] ?? '';
        $is_served_elsewhere = has_filter('wp_get_attachment_url') === true;
        [$noted, self::$noted] = [self::$noted, []];

        $page->add(self::describe($page->claimed_ids(), $base_url, $is_served_elsewhere));
        $files = $page->wanted_files($base_url, $is_served_elsewhere);
        if ($files !== [] && $noted !== []) {
            $page->add(self::describe(array_values($noted), $base_url, $is_served_elsewhere));
            $files = $page->wanted_files($base_url, $is_served_elsewhere);
        }
        foreach (array_chunk($files, self::FILES_PER_QUERY) as $batch) {
            $page->add(self::describe(self::ids_of_files($batch), $base_url, $is_served_elsewhere));
        }
    }

    /**
     * @param list<int> $ids
     * @return array<int, array<array-key, mixed>>
     */
    private static function describe(
        array $ids,
        string $base_url,
        bool $is_served_elsewhere,
        bool $can_sign = false,
    ): array {
        update_meta_cache('post', $ids);
        if ($is_served_elsewhere) {
            _prime_post_caches($ids, update_term_cache: false, update_meta_cache: false);
        }

        $origin = $ids === [] ? null : Origin::current();
        $attachments = [];
        foreach ($ids as $id) {
            // For 0, core would look at the current post.
            $metadata = $id > 0 ? wp_get_attachment_metadata($id) : false;
            if (is_array($metadata)) {
                $metadata['url_origin'] = Origin::for_attachment($origin, $metadata);
                $metadata['base_url'] = $base_url;
                $metadata['url'] = $is_served_elsewhere ? wp_get_attachment_url($id) : null;
                $attachments[$id] = Offloading::linkable($id, $metadata, $can_sign);
            }
        }

        return $attachments;
    }

    /**
     * No index covers this search, so its answer is kept. A stale ID does no harm: every match is checked.
     *
     * @param list<string> $files
     * @return list<int>
     */
    private static function ids_of_files(array $files): array
    {
        $key = 'ferrotype_ids_' . md5(implode("\n", $files));
        /** @var list<int>|false $ids */
        $ids = get_transient($key);
        if (!is_array($ids)) {
            $ids = self::search($files);
            set_transient($key, $ids, self::SECONDS_TO_KEEP_IDS);
        }

        return $ids;
    }

    /**
     * @param list<string> $files
     * @return list<int>
     */
    private static function search(array $files): array
    {
        $query = new WP_Query([
            'post_type' => 'attachment',
            'post_status' => 'any',
            'meta_query' => [['key' => '_wp_attached_file', 'value' => $files, 'compare' => 'IN']],
            'fields' => 'ids',
            'orderby' => 'none',
            'nopaging' => true,
            'no_found_rows' => true,
            'suppress_filters' => true,
        ]);

        /** @var list<int> */
        return $query->posts;
    }
}
