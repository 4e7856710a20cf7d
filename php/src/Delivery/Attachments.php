<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Engine\Page;
use Ferrotype\Plugin\Library\Progress\Inspection;
use Ferrotype\Plugin\Offload\Links;
use Ferrotype\Plugin\Storage\FileIndex;
use Ferrotype\Plugin\Urls\Origin;

/**
 * Looks up the attachments that a page shows, in batches.
 *
 * @internal
 */
final class Attachments
{
    /** SQLite and MySQL both limit the size of a statement. */
    private const FILES_PER_QUERY = 2000;

    /** @return array<array-key, mixed>|null The metadata as the engine takes it, without the files that a page may not link. */
    public static function one(int $id): ?array
    {
        return self::describe([$id], can_sign: true)[$id] ?? null;
    }

    /**
     * Tells the page its images' attachments. The cheapest way comes first, and each later one is tried only for the
     * images that are still unknown: a `wp-image-N` class, the IDs that core has just printed, our index, a search.
     */
    public static function supply(Page $page): void
    {
        $view = PageView::current();
        [$noted, $view->noted_ids] = [$view->noted_ids, []];
        $page->add(self::describe($page->claimed_ids()));
        $files = self::unknown_files($page);
        if ($files !== [] && $noted !== []) {
            $page->add(self::describe(array_values($noted)));
            $files = self::unknown_files($page);
        }
        if ($files === []) {
            return;
        }
        foreach (array_chunk($files, self::FILES_PER_QUERY) as $batch) {
            $page->add(self::describe(FileIndex::look_up($batch)));
        }
        $files = FileIndex::without_unowned(self::unknown_files($page));
        foreach (array_chunk($files, self::FILES_PER_QUERY) as $batch) {
            $page->add(self::describe(FileIndex::search($batch)));
        }
        FileIndex::note_unowned(array_values(array_intersect($files, self::unknown_files($page))));
    }

    /** @return list<string> The attached files that the page's unknown images could have. */
    private static function unknown_files(Page $page): array
    {
        return $page->possible_files(
            wp_get_upload_dir()['baseurl'] ?? '',
            has_filter('wp_get_attachment_url') === true,
        );
    }

    /**
     * @param list<int> $ids
     * @return array<int, array<array-key, mixed>>
     */
    private static function describe(array $ids, bool $can_sign = false): array
    {
        $base_url = wp_get_upload_dir()['baseurl'] ?? '';
        $is_served_elsewhere = has_filter('wp_get_attachment_url') === true;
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
                $metadata = Inspection::shown($id, $metadata);
                $metadata['url_origin'] = Origin::for_attachment($origin, $metadata);
                $metadata['base_url'] = $base_url;
                $metadata['url'] = $is_served_elsewhere ? wp_get_attachment_url($id) : null;
                $attachments[$id] = Links::linkable($id, $metadata, $can_sign);
            }
        }

        return $attachments;
    }
}
