<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Exception;
use Ferrotype\Plugin\Storage\Records;

/**
 * Writes an attachment's records, and those of its sharers. Nothing that is unchanged is written.
 *
 * @internal
 */
final class Saving
{
    /** The keys that describe the shared file. Sharers keep the rest of their metadata. */
    private const SHARED_KEYS = ['file', 'width', 'height', 'filesize', 'original_image'];

    /** @throws Exception */
    public static function save(Attachment $attachment): void
    {
        self::save_one($attachment);
        foreach ($attachment->sharers as $id) {
            $attachment->manifest->save($id);
            $own = Records::meta($id, Attachment::METADATA_KEY) ?: $attachment->metadata;
            $shared = array_intersect_key($attachment->metadata, array_flip(self::SHARED_KEYS));
            $shared['sizes'] = array_replace(
                Records::map($own['sizes'] ?? null),
                Records::map($attachment->metadata['sizes'] ?? null),
            );
            self::save_one(new Attachment($id, array_replace($own, $shared)));
        }
    }

    private static function save_one(Attachment $attachment): void
    {
        $id = $attachment->id;
        $attachment->manifest->save($id);
        $stored = Records::meta($id, Attachment::METADATA_KEY);
        $metadata = Metadata::with_ours($attachment);
        if (Records::differ($metadata, $stored)) {
            wp_update_attachment_metadata($id, Records::map(wp_slash($metadata)));
        }
        // The original has just been given a scaled or upright version, or an earlier run died before it got here.
        if (
            $attachment->original_file() === wp_basename(Attachment::attached_file($id))
            && $attachment->full()->exists()
        ) {
            update_attached_file($id, $attachment->full()->path);
        }
    }
}
