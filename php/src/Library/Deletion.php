<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Exception;
use Ferrotype\Plugin\Storage\Records;

/**
 * Removes our files, and lets nobody remove one that another attachment names.
 *
 * @internal
 */
final class Deletion
{
    /** @var list<string> Files of the attachment being deleted that another one names. */
    private static array $shared = [];

    public static function attachment_goes(mixed $id): void
    {
        self::$shared = [];
        $id = Records::integer($id);
        if (!Attachment::is_ours($id) && !metadata_exists('post', $id, Manifest::KEY)) {
            return;
        }
        try {
            $attachment = Attachment::stored($id, Twins::of([$id])[$id]);
            foreach ($attachment->manifest->is_empty() ? [] : $attachment->twins as $twin) {
                $attachment->manifest->save($twin);
            }
            Strays::delete($attachment, only_added: false);
            $kept = Neighbours::keep($attachment, $attachment->folder(), Neighbours::names_of($attachment));
            self::delete($attachment, array_diff($attachment->manifest->files(), $kept));
            self::$shared = array_map($attachment->path(...), $kept);
        } catch (Exception $failure) {
            wp_trigger_error(__METHOD__, $failure->getMessage());
        }
    }

    /** A picture can be replaced by a file of another kind, and its copies must not go on showing it. */
    public static function picture_may_go(mixed $metadata, mixed $id = 0): mixed
    {
        $id = Records::integer($id);
        if (Attachment::is_ours($id) || !metadata_exists('post', $id, Manifest::KEY)) {
            return $metadata;
        }
        try {
            $attachment = Attachment::stored($id);
            Strays::delete($attachment, only_added: true);
            self::delete_files($attachment, $attachment->manifest->added_files());
            $attachment->manifest->forget($attachment->manifest->added_files());
            $attachment->manifest->save($id);
            Status::pending($id);
        } catch (Exception $failure) {
            wp_trigger_error(__METHOD__, $failure->getMessage());
        }

        return $metadata;
    }

    public static function spare_shared_file(mixed $path): mixed
    {
        // Core names a backup in the top folder with a `.` in its path.
        return in_array(str_replace('/./', '/', Records::text($path)), self::$shared, true) ? '' : $path;
    }

    /** @param list<string> $files Names that the manifest lists. */
    public static function delete_files(Attachment $attachment, array $files): void
    {
        self::delete($attachment, array_diff($files, Neighbours::keep($attachment, $attachment->folder(), $files)));
    }

    /** For a file that is known to be unused, though it may have been spared when an attachment went earlier. */
    public static function delete_file(string $path): void
    {
        self::$shared = array_values(array_diff(self::$shared, [$path]));
        wp_delete_file($path);
    }

    /** @param array<string> $files */
    private static function delete(Attachment $attachment, array $files): void
    {
        $paths = array_map($attachment->path(...), array_values($files));
        array_map(self::delete_file(...), $paths);
        $failure = $paths === [] ? null : Offloading::withdraw($attachment, $paths);
        if ($failure !== null) {
            wp_trigger_error(__METHOD__, $failure);
        }
    }
}
