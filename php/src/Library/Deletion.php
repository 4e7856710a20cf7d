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
            if ($attachment->twins === []) {
                self::delete_files($attachment, $attachment->manifest->files());
            }
            foreach ($attachment->twins as $twin) {
                self::hand_over($attachment, Attachment::stored($twin, [$id]));
            }
        } catch (Exception $failure) {
            wp_trigger_error(__METHOD__, $failure->getMessage());
        }
    }

    public static function spare_shared_file(mixed $path): mixed
    {
        return in_array($path, self::$shared, true) ? '' : $path;
    }

    /**
     * Spares any file that has since become an upload of its own.
     *
     * @param list<string> $files Names that the manifest lists.
     */
    public static function delete_files(Attachment $attachment, array $files): void
    {
        $paths = array_map($attachment->path(...), $files);
        foreach (array_diff($paths, Owners::uploads_among($paths)) as $path) {
            // An offloader learns from core's filter that its copy can go too.
            wp_delete_file($path);
        }
    }

    private static function hand_over(Attachment $attachment, Attachment $heir): void
    {
        if (!$attachment->manifest->is_empty()) {
            $attachment->manifest->save($heir->id);
        }
        $files = array_filter([...array_keys($heir->entries()), ...$heir->backup_files(), $heir->original_file()]);
        self::$shared = [...self::$shared, ...array_map($heir->path(...), array_values($files))];
    }
}
