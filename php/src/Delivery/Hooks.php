<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use WP_Block_Supports;

/**
 * Where images reach a page. Any earlier filter may have returned any type.
 *
 * @internal
 */
final class Hooks
{
    private const FEATURED_IMAGE_BLOCK = 'core/post-featured-image';

    public static function register(): void
    {
        // Last, so that we see what core and other plugins have made of each image.
        add_filter('the_content', self::content(...), PHP_INT_MAX);
        add_filter('post_thumbnail_html', self::featured_image(...), PHP_INT_MAX);
        add_filter('render_block_' . self::FEATURED_IMAGE_BLOCK, self::featured_image_block(...), PHP_INT_MAX);
        add_filter('wp_get_attachment_image', self::note_attachment(...), 10, 2);
        add_filter('wp_calculate_image_srcset_meta', self::hide_stills(...));
    }

    private static function content(mixed $html): mixed
    {
        return is_string($html) ? Rewriter::rewrite($html, in_layout: true) : $html;
    }

    /** Waits for the block or the content around the image, if there is any, to learn its ancestors. */
    private static function featured_image(mixed $html): mixed
    {
        $in_block = (WP_Block_Supports::$block_to_render['blockName'] ?? null) === self::FEATURED_IMAGE_BLOCK;

        return is_string($html) && !$in_block && !doing_filter('the_content') ? Rewriter::rewrite($html) : $html;
    }

    /** The block can also borrow the post's first image, which core has yet to give a `srcset`. */
    private static function featured_image_block(mixed $html): mixed
    {
        $is_ready = is_string($html) && str_contains($html, 'wp-post-image') && !doing_filter('the_content');

        return $is_ready ? Rewriter::rewrite($html) : $html;
    }

    private static function note_attachment(mixed $html, mixed $id = 0): mixed
    {
        if (is_numeric($id)) {
            Attachments::note((int) $id);
        }

        return $html;
    }

    /** An animation's sub-sizes are stills. Block themes would put them back in a `srcset` after our pass. */
    private static function hide_stills(mixed $metadata): mixed
    {
        return is_array($metadata) && ($metadata['animated'] ?? false) === true
            ? ['sizes' => []] + $metadata
            : $metadata;
    }
}
