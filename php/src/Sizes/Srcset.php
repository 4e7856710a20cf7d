<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Sizes;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Library\Attachment;
use Ferrotype\Plugin\Library\FocalPoint;
use Ferrotype\Plugin\Library\Renditions;
use Ferrotype\Plugin\Storage\Records;
use WP_HTML_Tag_Processor;

/**
 * Brings the extra widths and the moved crops into the markup that core writes.
 *
 * @internal
 */
final class Srcset
{
    /** Only for this calculation: stored among the sizes, they would be deleted as unknown by other tools. */
    public static function add_widths(mixed $metadata): mixed
    {
        if (!is_array($metadata) || !isset($metadata[Renditions::METADATA_KEY])) {
            return $metadata;
        }
        // A restore while the plugin was off leaves the edit's files listed. Core guards against the reverse.
        $is_edited = str_contains(Records::text($metadata['file'] ?? null), '-e1');
        $sizes = Records::map($metadata['sizes'] ?? null);
        foreach (array_filter(Records::map($metadata[Renditions::METADATA_KEY]), is_array(...)) as $entry) {
            $file = Records::text($entry['file'] ?? null);
            if (($entry['crop'] ?? null) === '' && ($is_edited || preg_match('/-e\d{13}-/', $file) !== 1)) {
                $sizes[$file] = $entry;
            }
        }
        $metadata['sizes'] = $sizes;

        return $metadata;
    }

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
