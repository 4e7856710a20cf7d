<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Exception;
use Ferrotype\Plugin\Storage\Owners;
use Ferrotype\Plugin\Storage\Records;

/**
 * Removes our files along with their last attachment.
 *
 * @internal
 */
final class Deletion
{
    /** @var list<string> Files of the attachment being deleted that another one still shows. */
    private static array $shared = [];

    public static function attachment_goes(mixed $id): void
    {
        self::$shared = [];
        $id = Records::integer($id);
        if (!Attachment::is_ours($id)) {
            return;
        }
        try {
            $attachment = Attachment::stored($id, Twins::of([$id])[$id]);
            foreach ($attachment->manifest->is_empty() ? [] : $attachment->twins as $twin) {
                $attachment->manifest->save($twin);
            }
            foreach (array_diff(Owners::of_any_edit(Attachment::attached_file($id)), [$id]) as $relative) {
                array_push(self::$shared, ...self::paths_in_use(Attachment::stored($relative)));
            }
            self::delete_files($attachment, $attachment->manifest->files());
        } catch (Exception $failure) {
            wp_trigger_error(__METHOD__, $failure->getMessage());
        }
    }

    public static function spare_shared_file(mixed $path): mixed
    {
        // Core names a backup in the top folder with a `.` in its path.
        return in_array(str_replace('/./', '/', Records::text($path)), self::$shared, true) ? '' : $path;
    }

    /**
     * Spares any file that has since become an upload of its own.
     *
     * @param list<string> $files Names that the manifest lists.
     */
    public static function delete_files(Attachment $attachment, array $files): void
    {
        $paths = array_map($attachment->path(...), $files);
        $paths = array_values(array_diff($paths, Owners::uploads_among($paths), self::$shared));
        array_map(wp_delete_file(...), $paths);
        $failure = Offloading::withdraw($attachment, $paths);
        if ($failure !== null) {
            wp_trigger_error(__METHOD__, $failure);
        }
    }

    /** @return list<string> */
    private static function paths_in_use(Attachment $attachment): array
    {
        $files = [...$attachment->backup_files(), ...$attachment->manifest->files(), $attachment->original_file()];
        foreach ($attachment->entries() as $entry) {
            array_push($files, $entry->file, ...Records::files(Records::map($entry->record['sources'] ?? null)));
        }

        return array_map($attachment->path(...), array_values(array_filter($files)));
    }
}
