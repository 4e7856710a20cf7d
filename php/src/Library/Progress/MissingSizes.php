<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Fitting;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\MissingSize;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;

/**
 * The sizes and fitted copies that pages have asked of an attachment. Each is a row of post meta that is only ever added,
 * so that page views and a running job cannot overwrite each other. A race can repeat a row, and readers allow for that.
 *
 * @internal
 */
final class MissingSizes
{
    public const KEY = '_ferrotype_wanted';

    private const SIZE_PREFIX = 'size:';

    private const DEFAULT_CAP = 100;

    /**
     * Queues those that are new. One that is malformed or would be an enlargement is ignored.
     *
     * @param list<array{width: int, height: int, crop: string}> $sizes
     */
    public static function add_extra_sizes(int $id, array $sizes): void
    {
        $full = new ImageFile('', Records::meta($id, Attachment::METADATA_KEY));
        $keys = [];
        foreach ($sizes as ['width' => $width, 'height' => $height, 'crop' => $crop]) {
            $size = MissingSize::from_key((new MissingSize($width, $height, $crop))->key());
            if ($size !== null && $size->fits($full)) {
                $keys[] = $size->key();
            }
        }
        self::record($id, $keys, self::cap($id));
    }

    /** @param list<string> $names Of registered sizes, whose number is their own cap. */
    public static function add_sub_sizes(int $id, array $names): void
    {
        self::record($id, array_map(static fn(string $name): string => self::SIZE_PREFIX . $name, $names), PHP_INT_MAX);
    }

    /** @param list<array{int, string}> $copies As the engine's `Page` gives them. */
    public static function add_copies(array $copies): void
    {
        $keys = [];
        foreach ($copies as [$id, $key]) {
            $keys[$id][] = $key;
        }
        foreach ($keys as $id => $own) {
            self::add_copies_of($id, $own);
        }
    }

    /** @param list<string> $keys Each with the size of its base file in front. */
    public static function add_copies_of(int $id, array $keys): void
    {
        self::record($id, $keys, self::cap($id));
    }

    /** @return array<string, array<string, Fitting>> By the size of their base file, as in `768x512`, and their key. */
    public static function copies(int ...$ids): array
    {
        $copies = [];
        foreach (array_merge(...array_map(self::keys(...), $ids)) as $key) {
            [$size, $rest] = explode(' ', $key, 2) + ['', ''];
            $fitting = Fitting::from_key($rest);
            if ($fitting !== null) {
                $copies[$size][$rest] = $fitting;
            }
        }

        return $copies;
    }

    /** @return list<MissingSize> */
    public static function extra_sizes(int $id): array
    {
        $sizes = array_values(array_filter(array_map(MissingSize::from_key(...), self::keys($id))));

        return $sizes === [] ? [] : array_slice($sizes, 0, self::cap($id));
    }

    public static function has_sub_size(int $id, string|int $name): bool
    {
        return in_array(self::SIZE_PREFIX . $name, self::keys($id), true);
    }

    /** Another theme has other layouts. The files stay until they are pruned. */
    public static function forget_all(): void
    {
        delete_post_meta_by_key(self::KEY);
    }

    /** @param list<string> $keys */
    private static function record(int $id, array $keys, int $cap): void
    {
        if ($keys === []) {
            return;
        }
        $has_news = self::new_keys($id, $keys, $cap) !== [];
        // Stopping a bulk run empties the queue, with whatever pages had put there.
        $is_stranded = static fn(): bool => (
            Status::bytes_saved($id) === null
            && Status::failure($id) === null
            && !Jobs::has($id)
        );
        if (!$has_news && !$is_stranded() || !self::can_be_made($id, $keys[0])) {
            return;
        }
        wp_cache_delete($id, 'post_meta');
        $new = self::new_keys($id, $keys, $cap);
        if ($new !== []) {
            self::insert($id, $new);
            Status::pending($id);
        }
        if ($new !== [] || $is_stranded()) {
            Jobs::add($id);
        }
    }

    /**
     * @param non-empty-list<string> $keys
     * @return list<string>
     */
    private static function new_keys(int $id, array $keys, int $cap): array
    {
        $known = self::keys($id);
        // Each kind has a cap of its own, or copies could use up the room for a crop that a layout needs.
        $is_alike = static fn(string $key): bool => self::kind($key) === self::kind($keys[0]);
        $room = $cap - count(array_filter($known, $is_alike));

        return array_slice(array_values(array_unique(array_diff($keys, $known))), 0, max(0, $room));
    }

    /** @return 'sub-size'|'copy'|'extra size' */
    private static function kind(string $key): string
    {
        return match (true) {
            str_starts_with($key, self::SIZE_PREFIX) => 'sub-size',
            str_contains($key, ';') => 'copy',
            default => 'extra size',
        };
    }

    /** @param non-empty-list<string> $keys */
    private static function insert(int $id, array $keys): void
    {
        $rows = implode(',', array_fill(0, count($keys), '(%d, %s, %s)'));
        $values = array_merge(...array_map(static fn(string $key): array => [$id, self::KEY, $key], $keys));
        Database::change("INSERT INTO {postmeta} (post_id, meta_key, meta_value) VALUES {$rows}", ...$values);
        wp_cache_delete($id, 'post_meta');
    }

    /** @return list<string> */
    private static function keys(int $id): array
    {
        return array_values(array_unique(array_filter(Records::map(get_post_meta($id, self::KEY)), is_string(...))));
    }

    private static function cap(int $id): int
    {
        return max(0, Records::integer(apply_filters('ferrotype_max_renditions', self::DEFAULT_CAP, $id)));
    }

    /** @param string $key Any of one request's, which are all sizes or all copies. */
    private static function can_be_made(int $id, string $key): bool
    {
        if (!Settings::current()->makes_extra_sizes() || !Attachment::is_ours($id)) {
            return false;
        }
        try {
            $attachment = Attachment::stored($id);
        } catch (Exception) {
            return false;
        }

        return (
            (!isset($attachment->metadata['animated']) || self::kind($key) === 'copy')
            && Editor::supports_mime_type($attachment->full()->mime_type)
            && Offloading::can_publish($attachment)
        );
    }
}
