<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Storage;

/**
 * Which attachments a file belongs to.
 *
 * WordPress has no index on file names, so each of these queries reads a row for every attachment.
 *
 * @internal
 */
final class Owners
{
    /** SQLite limits the depth of an expression. */
    private const NAMES_PER_QUERY = 200;

    /**
     * Translation plugins point several attachments at one file.
     *
     * @param list<string> $attached_files As stored in `_wp_attached_file`.
     * @return array<string, list<int>>
     */
    public static function of(array $attached_files): array
    {
        if ($attached_files === []) {
            return [];
        }
        $owners = [];
        $list = implode(',', array_fill(0, count($attached_files), '%s'));
        $sql = "SELECT post_id, meta_value FROM {postmeta} WHERE meta_key = '_wp_attached_file' AND meta_value IN ({$list})";
        foreach (Database::rows($sql, ...$attached_files) as [$id, $file]) {
            $owners[$file][] = (int) $id;
        }

        return $owners;
    }

    /**
     * The attachments of a folder that have any of the names somewhere in these meta keys.
     *
     * @param string $folder As `dirname` gives it for an attached file.
     * @param list<string> $names
     * @param list<string> $keys
     * @return list<int>|null Null if the query failed.
     */
    public static function mentioning(string $folder, array $names, array $keys): ?array
    {
        $ids = [];
        foreach (array_chunk($names, self::NAMES_PER_QUERY) as $chunk) {
            $any_name = implode(' OR ', array_fill(0, count($chunk), 'record.meta_value LIKE %s'));
            $sql =
                'SELECT DISTINCT upload.post_id, upload.meta_value FROM {postmeta} upload JOIN {postmeta} record ON record.post_id = upload.post_id'
                . " WHERE upload.meta_key = '_wp_attached_file' AND upload.meta_value LIKE %s AND record.meta_key IN ('"
                . implode("', '", $keys)
                . "')"
                . " AND record.meta_value LIKE %s AND ({$any_name})";
            // Their common start rules out nearly every row in one reading.
            $patterns = array_map(Database::containing(...), [self::common_start($chunk), ...$chunk]);
            foreach (Database::rows(
                $sql,
                Database::starting_with($folder === '.' ? '' : "{$folder}/"),
                ...$patterns,
            ) as [$id, $file]) {
                if (dirname($file) === $folder) {
                    $ids[(int) $id] = (int) $id;
                }
            }
            if (Database::last_error() !== '') {
                return null;
            }
        }

        return array_values($ids);
    }

    /**
     * Those of the paths, all in one directory, that someone uploaded rather than derived.
     *
     * @param list<string> $paths
     * @return list<string>
     */
    public static function uploads_among(array $paths): array
    {
        if ($paths === []) {
            return [];
        }
        $stems = array_map(static fn(string $path): string => self::stem(_wp_relative_upload_path($path)), $paths);
        $like = implode(' OR ', array_fill(0, count($stems), 'meta_value LIKE %s'));
        $sql = "SELECT post_id, meta_value FROM {postmeta} WHERE meta_key = '_wp_attached_file' AND ({$like})";

        $names = [];
        foreach (Database::rows($sql, ...array_map(Database::starting_with(...), $stems)) as [$id, $attached]) {
            // After scaling or editing, the upload is named only in the attachment's other records.
            $metadata = Records::meta((int) $id, '_wp_attachment_metadata');
            $backup = Records::map(Records::meta((int) $id, '_wp_attachment_backup_sizes')['full-orig'] ?? null);
            array_push($names, wp_basename($attached), $metadata['original_image'] ?? null, $backup['file'] ?? null);
        }

        return array_values(array_filter($paths, static fn(string $path): bool => in_array(
            wp_basename($path),
            $names,
            true,
        )));
    }

    /** @param list<string> $names */
    private static function common_start(array $names): string
    {
        sort($names, SORT_STRING);
        [$first, $last] = [$names[0] ?? '', array_pop($names) ?? ''];
        $start = substr($first, 0, strspn($first ^ $last, "\0"));

        // It must not end within a character.
        return (string) preg_replace('/[\x80-\xff]+$/', '', $start);
    }

    private static function stem(string $path): string
    {
        return (string) preg_replace('/\.\w+$/', '', $path);
    }
}
