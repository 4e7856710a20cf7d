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
     * Those that share the file, or did until one of them was edited.
     *
     * @return list<int>
     */
    public static function of_any_edit(string $attached_file): array
    {
        $unedited = static fn(string $file): string => (string) preg_replace('/-e\d{13}(?=\.\w+$)/', '', $file);
        $sql = "SELECT post_id, meta_value FROM {postmeta} WHERE meta_key = '_wp_attached_file' AND meta_value LIKE %s";
        $ids = [];
        foreach ($attached_file === ''
            ? []
            : Database::rows($sql, Database::starting_with(self::stem($unedited($attached_file)))) as [$id, $file]) {
            if ($unedited($file) === $unedited($attached_file)) {
                $ids[] = (int) $id;
            }
        }

        return $ids;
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

    private static function stem(string $path): string
    {
        return (string) preg_replace('/\.\w+$/', '', $path);
    }
}
