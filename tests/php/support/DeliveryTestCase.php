<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use WP_HTML_Tag_Processor;

/** The base of tests that look at a page's images. */
abstract class DeliveryTestCase extends WordPressTestCase
{
    /** Uploads a photograph and runs its background job. */
    protected static function complete_upload(string $name = 'sunset.jpg'): int
    {
        $id = self::upload(self::resized_photo('sunset', 900, 600), $name);
        do_action('ferrotype_complete_attachment', $id);

        return $id;
    }

    /** An `img` as the block editor stores it. */
    protected static function image(int $id, string $size = 'medium_large', ?string $attributes = null): string
    {
        $attributes ??= "class=\"wp-image-{$id}\"";

        return sprintf('<img src="%s" alt="" %s/>', wp_get_attachment_image_url($id, $size), $attributes);
    }

    protected static function publish(string $content): int
    {
        kses_remove_filters();

        return wp_insert_post(wp_slash([
            'post_status' => 'publish',
            'post_title' => 'Post',
            'post_content' => $content,
        ]));
    }

    /** Renders content as the main loop of a page view does. */
    protected static function render(string $content): string
    {
        self::start_page_view();
        $GLOBALS['wp_query']->in_the_loop = true;

        return apply_filters('the_content', $content);
    }

    /** @return list<array<string, string|true>> The decoded attributes of each element of this name. */
    protected static function elements(string $html, string $name): array
    {
        $tags = new WP_HTML_Tag_Processor($html);
        $elements = [];
        while ($tags->next_tag($name)) {
            $names = $tags->get_attribute_names_with_prefix('');
            $elements[] = array_combine($names, array_map($tags->get_attribute(...), $names));
        }

        return $elements;
    }

    /** @return array<string, string> URLs by descriptor. */
    protected static function candidates(string $srcset): array
    {
        preg_match_all('/(\S+) (\d+[wx])(?:, |$)/', $srcset, $found);

        return array_combine($found[2], $found[1]);
    }

    /** How many images have AVIF in their own `srcset`. */
    protected static function count_modern(string $html): int
    {
        return count(preg_grep('/\.avif /', array_column(self::elements($html, 'img'), 'srcset')));
    }

    protected static function assertPlain(string $html): void
    {
        self::assertMatchesRegularExpression('/<img[^>]+\.jpg/', $html);
        self::assertDoesNotMatchRegularExpression('/<picture|<source|\.avif|url\(data:image\/(webp|png)/', $html);
    }

    protected function setUp(): void
    {
        parent::setUp();
        update_option('ferrotype', ['extra_widths' => false]);
        // Firing the action would print a page's head.
        $GLOBALS['wp_actions']['wp_head'] = 1;
    }
}
