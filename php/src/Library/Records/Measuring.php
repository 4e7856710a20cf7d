<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Exception;
use Ferrotype\ImageException;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Storage\Records;

/**
 * Mends metadata that does not describe the attached file: after an import, a migration or an upload that broke off.
 *
 * @internal
 */
final class Measuring
{
    public static function is_needed(Attachment $attachment): bool
    {
        $described = [$attachment->full()->file, $attachment->original_file()];

        return !$attachment->is_measured()
        || !in_array(wp_basename(Attachment::attached_file($attachment->id)), $described, true);
    }

    /** Whether another picture has been put in the input's place. Old uploads are recorded as stored, not as shown. */
    public static function is_contradicted(Attachment $attachment, Editor $editor): bool
    {
        [$full, $picture] = [$attachment->full(), $editor->input_file()];
        $stored = [$picture->header['width'], $picture->header['height']];
        $shown = array_values($editor->dimensions());
        if (wp_basename($picture->path) === $full->file) {
            return !in_array([$full->width, $full->height], [$stored, $shown], true);
        }

        return (
            !wp_image_matches_ratio($full->width, $full->height, $shown[0], $shown[1])
            && !wp_image_matches_ratio($full->width, $full->height, $stored[0], $stored[1])
        );
    }

    /** @throws Exception */
    public static function mend(Attachment $attachment): Attachment
    {
        $path = Offloading::attached_path($attachment->id);
        // Opening the file names the cause, if core cannot measure it either.
        $picture = InputFile::open($path);
        $metadata = self::is_version_of_described_file($attachment, $path)
            ? self::with_scaled($attachment, $picture)
            : self::generated($attachment, $path);
        wp_update_attachment_metadata($attachment->id, Records::map(wp_slash($metadata)));
        $mended = Attachment::stored($attachment->id, $attachment->sharers);

        return $mended->is_measured()
            ? $mended
            : throw new ImageException('WordPress cannot read the dimensions of this file');
    }

    /** Core leaves this when it regenerates under a higher threshold, and when a browser stops after sending the `-scaled` file. */
    private static function is_version_of_described_file(Attachment $attachment, string $path): bool
    {
        $stem = preg_replace('/-(scaled|rotated)\.\w+$/', '', wp_basename($path));

        return $stem === pathinfo($attachment->full()->file, PATHINFO_FILENAME) && $attachment->full()->exists();
    }

    /** @return array<array-key, mixed> */
    private static function with_scaled(Attachment $attachment, InputFile $scaled): array
    {
        return array_replace($attachment->metadata, [
            'file' => Attachment::attached_file($attachment->id),
            'width' => $scaled->header['width'],
            'height' => $scaled->header['height'],
            'filesize' => wp_filesize($scaled->path),
            'original_image' => $attachment->full()->file,
        ]);
    }

    /** @return array<array-key, mixed> */
    private static function generated(Attachment $attachment, string $path): array
    {
        require_once Records::text(constant('ABSPATH')) . 'wp-admin/includes/image.php';
        // Metadata that was copied names another attachment's sizes.
        $sizes = array_column($attachment->sizes(), 'file');
        array_map(
            $attachment->manifest->retire(...),
            array_diff($sizes, Neighbours::keep($attachment, $attachment->folder(), $sizes)),
        );
        $attachment->manifest->save($attachment->id);
        $input = self::is_needed($attachment) ? $path : $attachment->input_path();
        $others = $input === $path && !$attachment->is_edited() ? array_diff_key($attachment->metadata, [
                'original_image' => true,
            ]) : $attachment->metadata;

        return array_replace($others, wp_generate_attachment_metadata($attachment->id, $input));
    }
}
