<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Delivery;

use Ferrotype\Tests\Support\DeliveryTestCase;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Site;

final class ContentTest extends DeliveryTestCase
{
    public function test_every_kind_of_markup_gets_the_full_treatment(): void
    {
        $id = self::complete_upload();
        $image = self::image($id);
        $kinds = [
            'block' => "<!-- wp:image --><figure class=\"wp-block-image\">{$image}</figure><!-- /wp:image -->",
            'link' => "<a href=\"/\">{$image}</a>",
            'caption' => "[caption width=\"768\"]{$image} Evening[/caption]",
            'gallery' => "[gallery ids=\"{$id}\" size=\"medium\"]",
        ];

        foreach ($kinds as $kind => $content) {
            $html = self::render($content);
            [$img] = self::elements($html, 'img');

            self::assertSame(1.5, $img['width'] / $img['height'], $kind);
            self::assertStringContainsString(wp_get_attachment_metadata($id)['placeholder'], $img['style'], $kind);
            self::assertEqualsCanonicalizing(['300w', '768w', '900w'], array_keys(self::candidates($img['srcset'])));
            self::assertSame([3, '3'], [substr_count($img['srcset'], '-jpg.avif '), $img['data-ferrotype']], $kind);
            self::assertStringEndsWith('.jpg', $img['src']);
            self::assertStringNotContainsString('<picture', $html);
        }
    }

    public function test_an_image_that_core_does_not_know_changes_only_its_format(): void
    {
        $id = self::complete_upload();

        foreach (['', 'class="wp-image-99999"', 'width="300"'] as $attributes) {
            [$img] = self::elements(self::render(self::image($id, attributes: $attributes)), 'img');

            self::assertSame(str_replace('.jpg', '-jpg.avif 1x', $img['src']), $img['srcset']);
            self::assertSame([], array_intersect(['height', 'sizes', 'loading'], array_keys($img)));
        }
    }

    public function test_loading_is_what_core_gives_to_images_it_knows(): void
    {
        $id = self::complete_upload();
        $loading = static function (int ...$unknown) use ($id): array {
            $tag = static fn(int $n): string => self::image(
                $id,
                attributes: "id=\"n{$n}\" "
                . (in_array($n, $unknown, true) ? 'width="768" height="512"' : "class=\"wp-image-{$id}\""),
            );
            $images = self::elements(self::render(implode(' ', array_map($tag, range(0, 5)))), 'img');

            return array_map(static fn(array $img): ?string => $img['loading'] ?? null, $images);
        };

        self::assertSame([null, null, null, 'lazy', 'lazy', 'lazy'], $loading());
        self::assertSame($loading(), $loading(0, 1, 2, 3, 4, 5));
        self::assertSame($loading(), $loading(4));
        self::assertNull($loading(0)[0]);

        add_filter('wp_lazy_loading_enabled', '__return_false');
        self::assertSame(array_fill(0, 6, null), $loading(4));
    }

    public function test_a_lazy_loader_that_replaces_cores_does_not_take_the_placeholder_for_a_picture(): void
    {
        add_filter('wp_lazy_loading_enabled', '__return_false');

        $html = self::render(self::image(self::complete_upload()));

        self::assertStringContainsString('url(data:image\\/webp;', $html);
        self::assertStringNotContainsString('data:image/', $html);
    }

    public function test_a_second_pass_changes_nothing_and_the_post_is_stored_as_written(): void
    {
        $id = self::complete_upload();
        $content = '<p>' . self::image($id) . "</p>\n<p>" . self::image($id, 'thumbnail', '') . '</p>';
        $post = self::publish($content);

        $page = Site::main()->fetch(get_permalink($post))->body;

        self::assertSame(2, self::count_modern($page));
        self::assertSame($content, get_post($post)->post_content);
        remove_filter('the_content', 'wpautop');
        remove_filter('the_content', 'wp_filter_content_tags', 12);
        self::assertSame(self::render($content), self::render(self::render($content)));
    }

    public function test_attachments_are_looked_up_in_batches(): void
    {
        $ids = array_map(self::complete_upload(...), ['a.jpg', 'b.jpg', 'c.jpg', 'd.jpg']);
        $queries = static function (array $ids): int {
            $content = implode(' ', array_map(static fn(int $id): string => self::image($id, attributes: ''), $ids));
            wp_cache_flush();
            $before = get_num_queries();
            self::assertSame(count($ids), self::count_modern(self::render($content)));

            return get_num_queries() - $before;
        };

        // The first page of a process has more to load.
        $queries([$ids[0]]);
        self::assertSame($queries([$ids[1]]), $queries([$ids[2], $ids[3]]));
    }

    public function test_odd_file_names_give_addresses_that_load(): void
    {
        add_filter('sanitize_file_name', static fn(string $clean, string $raw): string => $raw, 10, 2);

        foreach (['my photo (1).jpg', 'a, b.jpg', 'größe.JPG'] as $name) {
            $id = self::complete_upload($name);
            foreach ([3 => null, 1 => ''] as $count => $attributes) {
                [$img] = self::elements(self::render(self::image($id, attributes: $attributes)), 'img');
                $fetch = static fn(string $url): string => Site::main()->fetch($url)->headers['content-type'];
                $types = array_values(array_map($fetch, self::candidates($img['srcset'])));

                self::assertSame(array_fill(0, $count, 'image/avif'), $types, $name);
            }
        }
    }

    public function test_a_cdn_that_filters_addresses_serves_the_modern_files_too(): void
    {
        $id = self::complete_upload();
        $to_cdn = static fn(string $url): string => str_replace(
            wp_get_upload_dir()['baseurl'],
            'https://cdn.example',
            $url,
        );
        add_filter('wp_get_attachment_url', $to_cdn);
        add_filter('ferrotype_can_publish_files', '__return_true');
        add_filter('wp_calculate_image_srcset', static fn(array $sources): array => array_map(
            static fn(array $source): array => ['url' => $to_cdn($source['url'])] + $source,
            $sources,
        ));

        foreach ([3 => null, 1 => ''] as $count => $attributes) {
            [$img] = self::elements(self::render(self::image($id, attributes: $attributes)), 'img');
            self::assertSame($count, preg_match_all('#https://cdn\.example/\S+\.avif#', $img['srcset']));
        }
    }

    public function test_sanitising_afterwards_leaves_one_working_image(): void
    {
        $html = wp_kses_post(self::render(self::image(self::complete_upload())));

        self::assertCount(1, self::elements($html, 'img'));
        self::assertDoesNotMatchRegularExpression('/base64|url\(|<source/', $html);
        self::assertSame(
            'image/jpeg',
            Site::main()->fetch(self::elements($html, 'img')[0]['src'])->headers['content-type'],
        );
    }

    public function test_a_whole_animation_is_offered_no_still_in_a_block_theme(): void
    {
        $file = self::temp_directory() . '/wave.webp';
        Process::run(['convert', '-size', '900x600', 'xc:red', 'xc:blue', $file])->output();
        $id = self::upload($file);
        do_action('ferrotype_complete_attachment', $id);

        $post = self::publish(self::image($id, 'full') . self::image($id, 'medium'));

        [$whole, $still] = self::elements(Site::main()->fetch(get_permalink($post))->body, 'img');
        self::assertSame([wp_get_attachment_url($id), null], [$whole['src'], $whole['srcset'] ?? null]);
        self::assertSame(wp_get_attachment_image_url($id, 'medium'), $still['src']);
        self::assertSame(wp_get_attachment_image_srcset($id, 'medium'), $still['srcset']);
    }

    public function test_a_featured_image_is_rewritten_once_by_a_template_tag_or_a_block(): void
    {
        $post = self::publish('Text');
        set_post_thumbnail($post, self::complete_upload());

        foreach ([get_the_post_thumbnail($post), Site::main()->fetch(get_permalink($post))->body] as $html) {
            self::assertSame(1, self::count_modern($html));
            self::assertStringContainsString('url(data:image/', self::elements($html, 'img')[0]['style']);
        }
    }
}
