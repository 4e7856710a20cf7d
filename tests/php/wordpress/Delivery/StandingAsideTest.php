<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Delivery;

use Ferrotype\Tests\Support\DeliveryTestCase;
use Ferrotype\Tests\Support\Site;
use RuntimeException;

/** Where images are to stay as core made them. */
final class StandingAsideTest extends DeliveryTestCase
{
    public function test_feeds_and_rest_get_plain_images(): void
    {
        $post = self::publish(self::image(self::complete_upload()));

        self::assertSame(1, self::count_modern(Site::main()->fetch(get_permalink($post))->body));
        self::assertPlain(Site::main()->fetch('/feed/')->body);
        self::assertPlain(Site::main()->fetch('/feed/atom/')->body);
        self::assertPlain(json_decode(Site::main()->fetch("/wp-json/wp/v2/posts/{$post}")->body)->content->rendered);
    }

    public function test_social_tags_and_newsletters_get_plain_images(): void
    {
        $content = self::image(self::complete_upload());
        remove_all_actions('wp_head');
        add_action('wp_head', static fn() => self::assertPlain(self::render($content)));
        do_action('wp_head');

        add_filter('wp_doing_cron', '__return_true');
        self::assertPlain(self::render($content));
    }

    public function test_a_request_that_reaches_no_template_gets_plain_images(): void
    {
        unset($GLOBALS['wp_actions']['wp_head']);

        self::assertPlain(self::render(self::image(self::complete_upload())));
    }

    public function test_an_excerpt_does_not_use_up_the_eager_images(): void
    {
        $content = self::image(self::complete_upload());
        $GLOBALS['wp_query']->in_the_loop = true;
        get_the_excerpt(self::publish(str_repeat($content, 4)));

        self::assertSame('high', self::elements(apply_filters('the_content', $content), 'img')[0]['fetchpriority']);
    }

    public function test_the_filter_decides_image_by_image(): void
    {
        [$kept, $other] = [self::complete_upload('kept.jpg'), self::complete_upload('other.jpg')];
        $filter = static fn(bool $rewrite, int $id, string $tag): bool => $id !== $kept || !str_contains($tag, 'kept');
        add_filter('ferrotype_rewrite_image', $filter, 10, 3);

        $html = self::render('<p><img src="/x.gif">' . self::image($kept) . self::image($other));

        self::assertSame(1, self::count_modern($html));
        self::assertStringContainsString('.avif', self::elements($html, 'img')[2]['srcset']);
    }

    public function test_skip_lazy_on_the_featured_image_block_is_honoured(): void
    {
        $GLOBALS['post'] = get_post(self::publish('Text'));
        set_post_thumbnail($GLOBALS['post'], self::complete_upload());

        self::assertSame(1, self::count_modern(do_blocks('<!-- wp:post-featured-image /-->')));
        self::assertPlain(do_blocks('<!-- wp:post-featured-image {"className":"skip-lazy"} /-->'));
    }

    public function test_the_settings_are_followed(): void
    {
        $content = self::image(self::complete_upload());

        update_option('ferrotype', ['markup' => 'picture']);
        $html = self::render("<figure>{$content}</figure>");
        self::assertSame(0, self::count_modern($html));
        self::assertSame(3, substr_count(self::elements($html, 'source')[0]['srcset'], '.avif'));

        foreach ([['formats' => [], 'placeholder' => false], ['exclusions' => ['/sunset']]] as $settings) {
            update_option('ferrotype', $settings);
            self::assertPlain(self::render($content));
        }
    }

    public function test_a_site_that_wants_no_srcset_gets_none(): void
    {
        add_filter('wp_calculate_image_srcset', '__return_false');

        $html = self::render(self::image(self::complete_upload()));

        self::assertSame(['1x'], array_keys(self::candidates(self::elements($html, 'img')[0]['srcset'])));
    }

    public function test_formats_are_left_to_modern_image_formats(): void
    {
        $content = var_export(self::image(self::complete_upload()), return: true);

        $code = "define('WEBP_UPLOADS_VERSION', '2.6.0'); \$GLOBALS['wp_actions']['wp_head'] = 1; echo apply_filters('the_content', {$content});";
        $html = Site::main()->wp('eval', $code)->output();

        self::assertStringContainsString('url(data:image/', $html);
        self::assertStringNotContainsString('.avif', $html);
    }

    public function test_on_any_failure_the_input_comes_back(): void
    {
        $content = self::image(self::complete_upload());

        add_filter('ferrotype_rewrite_image', static fn() => throw new RuntimeException('out of order'));
        self::assertPlain(self::render($content));
        self::assertStringContainsString('out of order', implode(' ', $this->take_warnings()));

        $this->configure('ferrotype.max_html_size', '10');
        self::assertPlain(self::render($content));

        add_filter('the_content', '__return_null', 999);
        self::assertNull(apply_filters('the_content', $content));
    }
}
