<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Storage\Records;
use WP_Block_Supports;
use WP_HTML_Tag_Processor;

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
        add_filter('get_header_image_tag', self::part(...), PHP_INT_MAX);
        add_filter('wp_get_attachment_image', self::note_attachment(...), 10, 2);
        add_filter('wp_calculate_image_srcset_meta', self::hide_stills(...), 10, 3);
        add_action('template_redirect', self::add_named_filters(...), PHP_INT_MAX);

        add_filter('template_include', Fragments::open(...), PHP_INT_MAX);
        add_filter('template_include', WholePage::expect(...), PHP_INT_MAX);
        // Since 6.9 core may open a buffer of its own after `template_include`, so the buffers are counted again.
        add_action('wp_before_include_template', WholePage::expect(...), PHP_INT_MAX);
        // Elementor and minifiers open buffers on `get_header`, and ours cannot be slipped under those later.
        add_action('get_header', WholePage::open(...), PHP_INT_MIN, 0);
        add_action('wp_head', WholePage::open_at_head(...), PHP_INT_MIN, 0);
        add_action('wp_head', Originals::print_script(...), 6, 0);
        add_action('wp_head', Assets::print_fallback(...), 7, 0);
        add_action('the_post', Queries::current()->enter_loop(...), 10, 2);
        add_action('loop_end', Queries::current()->leave_loop(...));
        add_action('init', Assets::register(...));
        add_filter('oembed_dataparse', self::keep_poster(...), PHP_INT_MAX, 2);
        add_filter('render_block_core/comments', Comments::block(...), PHP_INT_MAX);
        add_filter('comments_template', Comments::template(...), PHP_INT_MAX);
        require_once __DIR__ . '/functions.php';
    }

    private static function add_named_filters(): void
    {
        /**
         * Filters the names of further filters whose HTML is rewritten.
         *
         * @param list<string> $names
         */
        $names = Records::map(apply_filters('ferrotype_content_filters', [
            'widget_text_content',
            'widget_block_content',
        ]));
        foreach (array_filter($names, is_string(...)) as $name) {
            add_filter($name, self::part(...), PHP_INT_MAX);
        }
    }

    private static function part(mixed $html): mixed
    {
        return is_string($html) && !doing_filter('the_content') ? Rewriter::rewrite($html) : $html;
    }

    /** Only its oEmbed answer names a Vimeo video's picture, and WordPress keeps nothing of that but the HTML. */
    private static function keep_poster(mixed $html, mixed $data = null): mixed
    {
        $picture = is_object($data) ? Records::text(get_object_vars($data)['thumbnail_url'] ?? null) : '';
        if (!is_string($html) || !str_contains($html, '//player.vimeo.com/') || $picture === '') {
            return $html;
        }
        $tags = new WP_HTML_Tag_Processor($html);
        if ($tags->next_tag(['tag_name' => 'iframe'])) {
            $tags->set_attribute('data-poster', sanitize_url($picture));
        }

        return $tags->get_updated_html();
    }

    private static function content(mixed $html): mixed
    {
        return is_string($html) ? Rewriter::rewrite($html, in_layout: true) : $html;
    }

    /** Inside the Featured Image block, the image is rewritten with the whole block, whose wrapper tells its layout. */
    private static function featured_image(mixed $html): mixed
    {
        $in_block = (WP_Block_Supports::$block_to_render['blockName'] ?? null) === self::FEATURED_IMAGE_BLOCK;

        return $in_block ? $html : self::part($html);
    }

    /** The block can also borrow the post's first image, which core has yet to give a `srcset`. */
    private static function featured_image_block(mixed $html): mixed
    {
        return is_string($html) && str_contains($html, 'wp-post-image') ? self::part($html) : $html;
    }

    /** Core's own image tags carry no ID. Remembering it saves a search by file name. */
    private static function note_attachment(mixed $html, mixed $id = 0): mixed
    {
        if (is_numeric($id)) {
            PageView::current()->noted_ids[(int) $id] = (int) $id;
        }

        return $html;
    }

    /** Core keeps the stills out of the `srcset` of a GIF that is shown whole. This does the same for any animation. */
    private static function hide_stills(mixed $metadata, mixed $_size = null, mixed $src = ''): mixed
    {
        if (!is_array($metadata) || ($metadata['animated'] ?? false) !== true || !is_string($src)) {
            return $metadata;
        }
        $shown = rawurldecode(wp_basename(explode('?', $src)[0]));
        $moving = wp_basename(Records::text($metadata['original_image'] ?? $metadata['file'] ?? null));

        return $shown === $moving ? ['sizes' => []] + $metadata : $metadata;
    }
}
