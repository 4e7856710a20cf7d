<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Sizes;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Storage\Records;
use WP_HTML_Tag_Processor;

/**
 * Brings the moved crops into the markup that core writes.
 *
 * @internal
 */
final class Srcset
{
    /** A post names the crop that was current when it was written. */
    public static function follow_moved_crop(mixed $html, mixed $_context = null, mixed $id = 0): mixed
    {
        if (!is_string($html) || !is_int($id) || $id === 0 || !metadata_exists('post', $id, FocalPoint::KEY)) {
            return $html;
        }
        $tag = new WP_HTML_Tag_Processor($html);
        $src = $tag->next_tag(['tag_name' => 'img']) ? Records::text($tag->get_attribute('src')) : '';
        $metadata = Records::meta($id, Attachment::METADATA_KEY);
        $files = Records::files(Records::map($metadata['sizes'] ?? null));
        $old = wp_basename($src);
        $is_successor = static fn(string $file): bool => Framing::unmarked($file) === Framing::unmarked($old);
        $successors = array_values(array_unique(array_filter($files, $is_successor)));
        // Among several crops of one size, nothing tells which the post meant.
        if (count($successors) !== 1 || $successors[0] === $old || $tag->get_attribute('srcset') !== null) {
            return $html;
        }
        $tag->set_attribute('src', substr($src, 0, -strlen($old)) . $successors[0]);

        /** @var array{width: int, height: int, file: string, sizes: array<string, array<string, int|string>>} $metadata */
        return wp_img_tag_add_auto_sizes(wp_image_add_srcset_and_sizes($tag->get_updated_html(), $metadata, $id));
    }
}
