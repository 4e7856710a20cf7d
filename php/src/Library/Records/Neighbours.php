<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Exception;
use Ferrotype\Plugin\Storage\Owners;
use Ferrotype\Plugin\Storage\Records;

/**
 * The other attachments of a folder, which have the last word before a file is deleted.
 *
 * @internal
 */
final class Neighbours
{
    private const RECORDS = ['_wp_attached_file', Attachment::METADATA_KEY, Attachment::BACKUPS_KEY, Manifest::KEY];

    /**
     * Those of the files that another attachment names. Where that one knows a file of ours only from a copy of the
     * metadata, the file joins its manifest, and so goes when it does.
     *
     * @param string $folder Within the uploads folder.
     * @param list<string> $files
     * @return list<string> All of them, if the database cannot tell.
     */
    public static function keep(Attachment $attachment, string $folder, array $files): array
    {
        $ids = Owners::mentioning($folder, $files, self::RECORDS);
        if ($ids === null) {
            return $files;
        }
        $kept = [];
        foreach (array_diff($ids, [$attachment->id]) as $id) {
            try {
                $other = Attachment::stored($id);
            } catch (Exception) {
                return $files;
            }
            $named = array_intersect($files, self::names_of($other));
            self::hand_over($other, array_diff($named, self::core_files($other), $other->manifest->files()));
            array_push($kept, ...$named);
        }

        return array_values(array_unique($kept));
    }

    /** @return list<string> Every file that the attachment's records name. */
    public static function names_of(Attachment $attachment): array
    {
        $records = [$attachment->metadata, Records::meta($attachment->id, Attachment::BACKUPS_KEY)];

        return array_values(array_unique([
            ...self::core_files($attachment),
            ...Metadata::files($records),
            ...$attachment->manifest->files(),
        ]));
    }

    /** @return list<string> */
    private static function core_files(Attachment $attachment): array
    {
        return array_values(array_filter([
            wp_basename(Attachment::attached_file($attachment->id)),
            $attachment->full()->file,
            $attachment->original_file(),
            ...array_column($attachment->sizes(), 'file'),
            ...$attachment->backup_files(),
        ]));
    }

    /** @param array<string> $files */
    private static function hand_over(Attachment $heir, array $files): void
    {
        foreach ($files as $file) {
            $heir->manifest->inherit($file);
        }
        if ($files !== []) {
            $heir->manifest->save($heir->id);
        }
    }
}
