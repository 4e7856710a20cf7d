<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

/**
 * Only the disk can show that a file no longer matches a stamp. Once an offloader has removed the file, the stamp would
 * seem true again, so one that has been seen to be false is made false for good.
 *
 * @phpstan-import-type Stamp from ImageFile
 *
 * @internal
 */
final class Expiry
{
    /** Changes the manifest in memory only, and returns whether there was anything to change. */
    public static function note(Attachment $attachment): bool
    {
        [$manifest, $images] = [$attachment->manifest, $attachment->image_files()];
        $before = clone $manifest;
        foreach (array_intersect_key($manifest->copies, $images) as $file => $copies) {
            foreach ($copies as $type => $copy) {
                $copy['stamp'] = self::checked($copy['stamp'], $images[$file] ?? null);
                $manifest->copies[$file][$type] = $copy;
            }
        }
        $placeholder = $manifest->placeholder;
        if ($placeholder !== null) {
            $placeholder['stamp'] = self::checked($placeholder['stamp'], $images[$placeholder['file']] ?? null);
            $manifest->placeholder = $placeholder;
        }
        $extra_sizes = $manifest->extra_sizes;
        if ($extra_sizes !== null) {
            $extra_sizes['stamp'] = self::checked($extra_sizes['stamp'], $images[$extra_sizes['file']] ?? null);
            $files = [];
            foreach ($extra_sizes['files'] as $extra_size) {
                $cover = $extra_size['cover'] ?? null;
                if ($cover !== null) {
                    $cover['stamp'] = self::checked($cover['stamp'], $images[$cover['file']] ?? null);
                    $extra_size['cover'] = $cover;
                }
                $files[] = $extra_size;
            }
            $extra_sizes['files'] = $files;
            $manifest->extra_sizes = $extra_sizes;
        }

        return get_object_vars($manifest) !== get_object_vars($before);
    }

    /**
     * @param Stamp $stamp
     * @param ImageFile|null $image Null for a file that is not in use, such as one from before an edit.
     * @return Stamp
     */
    private static function checked(array $stamp, ?ImageFile $image): array
    {
        return $image === null || $image->is_still($stamp) ? $stamp : ImageFile::NEVER;
    }
}
