<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Storage;

/**
 * Finds attachments by their attached file. WordPress has no index for that, but it has one on meta keys: an attachment
 * that had to be searched for gets an empty row whose key stands for its file. A row may be stale, so check each answer.
 *
 * @internal
 */
final class FileIndex
{
    private const PREFIX = '_ferrotype_file_';

    /** The transient that lists the files which a search found to be no attachment's. */
    private const UNOWNED = 'ferrotype_strangers';

    private const MAX_UNOWNED = 4000;

    /**
     * @param list<string> $files
     * @return list<int>
     */
    public static function look_up(array $files): array
    {
        $list = implode(',', array_fill(0, count($files), '%s'));

        return (
            $files === []
                ? []
                : Database::integers(
                    "SELECT post_id FROM {postmeta} WHERE meta_key IN ({$list})",
                    ...array_map(self::key(...), $files),
                )
        );
    }

    /**
     * Reads a row for every attachment, and adds those that it finds to the index.
     *
     * @param list<string> $files
     * @return list<int>
     */
    public static function search(array $files): array
    {
        [$ids, $values] = [[], []];
        foreach (Owners::of($files) as $file => $owners) {
            foreach ($owners as $id) {
                $ids[] = $id;
                array_push($values, $id, self::key($file));
            }
        }
        if ($ids !== []) {
            $list = implode(',', $ids);
            Database::change(
                "DELETE FROM {postmeta} WHERE post_id IN ({$list}) AND meta_key LIKE %s",
                Database::starting_with(self::PREFIX),
            );
            $rows = implode(',', array_fill(0, count($ids), "(%d, %s, '')"));
            Database::change("INSERT INTO {postmeta} (post_id, meta_key, meta_value) VALUES {$rows}", ...$values);
        }

        return $ids;
    }

    /**
     * @param list<string> $files
     * @return list<string> Those that have not been searched for in vain within the hour.
     */
    public static function without_unowned(array $files): array
    {
        $unowned = $files === [] ? [] : self::unowned();

        return array_values(array_filter(
            $files,
            static fn(string $file): bool => !isset($unowned[hash('xxh3', $file)]),
        ));
    }

    /** @param list<string> $files */
    public static function note_unowned(array $files): void
    {
        if ($files !== []) {
            $hashes = array_map(static fn(string $file): string => hash('xxh3', $file), $files);
            $unowned = self::unowned() + array_fill_keys($hashes, time());
            set_transient(
                self::UNOWNED,
                array_slice($unowned, -self::MAX_UNOWNED, preserve_keys: true),
                (int) HOUR_IN_SECONDS,
            );
        }
    }

    public static function is_key(string $key): bool
    {
        return str_starts_with($key, self::PREFIX);
    }

    public static function clear(): void
    {
        Database::change('DELETE FROM {postmeta} WHERE meta_key LIKE %s', Database::starting_with(self::PREFIX));
    }

    /** @return array<array-key, mixed> When each was searched for, by its hash. */
    private static function unowned(): array
    {
        $is_recent = static fn(mixed $time): bool => Records::integer($time) > (time() - HOUR_IN_SECONDS);

        return array_filter(Records::map(get_transient(self::UNOWNED)), $is_recent);
    }

    private static function key(string|int $file): string
    {
        return self::PREFIX . hash('xxh3', (string) $file);
    }
}
