<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Delivery;

use Ferrotype\Tests\Support\Response;
use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\TemplateTestCase;
use WP_Query;

/** Templates, overrides and fragments. */
final class WholePageTest extends TemplateTestCase
{
    public function test_a_template_is_rewritten_once_even_if_it_flushes_inside_a_tag(): void
    {
        $image = self::image(self::complete_upload(), attributes: 'width="768" height="512"');
        self::use_page("<div>{$image}{$image}{$image}<img <?php ob_flush(); ?>" . substr($image, 4) . '</div>');

        $html = Site::main()->fetch('/')->body;
        $images = self::elements($html, 'img');

        self::assertSame(4, self::count_modern($html));
        self::assertSame(['high'], array_column($images, 'fetchpriority'));
        self::assertSame([['lazy'], 'lazy'], [array_column($images, 'loading'), $images[3]['loading']]);

        update_option('ferrotype', ['whole_page' => false]);
        self::assertPlain(Site::main()->fetch('/')->body);
    }

    public function test_other_plugins_may_buffer_in_a_filter_or_gather_the_page_at_the_end(): void
    {
        $template =
            '</head><div>'
            . self::image(self::complete_upload())
            . "</div><?php Ferrotype\\fragment('part', fn() => print('Part'));";
        $neighbours = [
            "add_filter('wp_img_tag_add_auto_sizes', fn(\$add) => ob_start() && ob_end_clean() && \$add);" => '',
            "ob_start(); add_action('shutdown', function () { for (\$all = ''; ob_get_level(); \$all = ob_get_clean() . \$all); echo \$all, 'Seen'; }, 0);" => 'Seen',
        ];
        foreach ($neighbours as $setup => $ending) {
            self::use_page($template, $setup);
            $html = Site::main()->fetch('/')->body;

            self::assertSame(1, self::count_modern($html));
            self::assertStringEndsWith("</div>{$ending}", $html);
            self::assertSame("Part{$ending}", Site::main()->fetch('/?ferrotype_fragment=part.1')->body);
        }

        self::use_page(
            "<?php ob_start(); add_action('shutdown', fn() => print(ob_get_clean() . 'Seen'), -1); ?>{$template}",
        );
        self::assertMatchesRegularExpression('~\.avif.*</div>Seen$~s', Site::main()->fetch('/')->body);
    }

    public function test_assets_go_at_the_real_end_of_the_head(): void
    {
        $head = '<head><script>var page = "<head></head>";</script><!-- </head> -->';
        self::use_page("{$head}</head><?php Ferrotype\\fragment('part', fn() => print('Part'));");

        self::assertStringContainsString("{$head}<style", Site::main()->fetch('/')->body);
    }

    public function test_a_page_that_throws_its_head_away_still_gets_its_scripts(): void
    {
        update_option('ferrotype', ['lazy_loading' => 'script']);
        $images = str_repeat('<p>' . self::image(self::complete_upload(), attributes: 'width="768" height="512"'), 4);
        self::use_template("<?php ob_start(); wp_head(); ob_end_clean(); ?>{$images}");

        $scripts = array_column(self::elements(Site::main()->fetch('/')->body, 'script'), 'id');

        self::assertSame(['ferrotype-fallback', 'ferrotype-loader-js'], $scripts);
    }

    public function test_every_browser_and_every_cache_gets_the_same_page(): void
    {
        self::use_page('<div class="wp-lightbox-container">' . self::image(self::complete_upload()) . '</div>');
        $page = Site::main()->fetch('/', ['Accept: text/html,*/*']);

        self::assertSame(1, self::count_modern($page->body));
        self::assertSame($page->body, Site::main()->fetch('/', ['Accept: text/html,image/avif'])->body);
        self::assertArrayNotHasKey('vary', $page->headers);
    }

    public function test_a_template_engine_finds_its_buffer_where_it_left_it(): void
    {
        $image = var_export('<p>' . self::image(self::complete_upload()), return: true);
        // Blade collects in a plain buffer, and Twig in one with a handler.
        foreach (['', "fn() => ''"] as $handler) {
            self::use_template("<?php ob_start({$handler}); echo '<html>'; wp_head();
                echo apply_filters('the_content', {$image}); echo '<!--' . strlen(\$page = ob_get_clean()) . '-->', \$page;");
            $html = Site::main()->fetch('/')->body;

            self::assertMatchesRegularExpression('/^<!--\d{4,}--><html>/', $html);
            self::assertSame(1, self::count_modern($html));
        }
    }

    public function test_a_buffer_that_opens_with_the_header_costs_no_image_its_copy(): void
    {
        $image = '<p>' . self::image(self::complete_upload());
        $content = 'echo apply_filters("the_content", ' . var_export($image, return: true) . ');';
        self::use_template(
            "<?php do_action('get_header'); wp_head(); ?></head>{$image}<?php {$content}",
            // As Elementor does, it ends its buffer at the content, if that is still the top one.
            "function mark(\$html) { return str_replace('<img', '<img data-seen', \$html); }
            add_action('get_header', fn() => ob_start('mark'));
            add_filter('the_content', fn(\$html) => ob_get_status()['name'] === 'mark' && ob_end_flush() ? \$html : '', 0);",
        );
        $html = Site::main()->fetch('/')->body;
        self::assertSame([2, 1], [self::count_modern($html), substr_count($html, 'data-seen')]);

        self::use_template(
            "<?php do_action('get_header'); wp_head(); {$content}",
            "add_action('get_header', fn() => ob_start(fn(\$html) => str_replace(' src', ' data-src', \$html)));",
        );
        [$lazy] = self::elements(Site::main()->fetch('/')->body, 'img');
        self::assertStringContainsString('.avif', $lazy['data-srcset']);

        self::use_template("<?php do_action('get_header'); ?>{$image}");
        self::assertSame($image, Site::main()->fetch('/')->body);
    }

    public function test_a_query_has_its_own_settings_until_its_loop_ends(): void
    {
        $image = self::image(self::complete_upload());
        $post = self::publish($image);
        self::use_page("<?php
            \$query = new WP_Query(['p' => {$post}, 'ferrotype' => ['formats' => [], 'sizes' => '7vw']]);
            while (\$query->have_posts()) { \$query->the_post(); the_content(); }
            ?><hr>{$image}");

        [$inside, $after] = explode('<hr>', Site::main()->fetch('/?ferrotype[placeholder]=0')->body);

        self::assertStringNotContainsString('.avif', $inside);
        self::assertSame('7vw', self::elements($inside, 'img')[0]['sizes']);
        self::assertStringContainsString('.avif', $after);
        self::assertStringContainsString('url(data:image/', $after);
    }

    public function test_an_image_has_its_own_settings_before_the_querys(): void
    {
        [$first, $second] = [self::complete_upload('a.jpg'), self::complete_upload('b.jpg')];
        $own = static fn(array $settings, int $id): array => $id === $first ? ['sizes' => '"1vw'] : $settings;
        add_filter('ferrotype_image_settings', $own, 10, 2);
        $post = self::publish('<p>' . self::image($first) . self::image($second));
        $query = new WP_Query(['p' => $post, 'ferrotype' => ['sizes' => '2vw', 'lazy_loading' => 'script']]);

        while ($query->have_posts()) {
            $query->the_post();
            $html = apply_filters('the_content', get_the_content());
        }

        self::assertSame(
            ['"1vw', '2vw'],
            array_values(array_unique(array_column(self::elements($html, 'img'), 'sizes'))),
        );
        self::assertSame(2, substr_count($html, '<noscript>'));
        self::assertTrue(wp_script_is('ferrotype-loader'));
        wp_dequeue_script('ferrotype-loader');
    }

    public function test_a_theme_can_name_more_filters(): void
    {
        update_option('ferrotype', ['whole_page' => false]);
        $image = var_export('<p>' . self::image(self::complete_upload()), return: true);
        self::use_page(
            "<?php echo apply_filters('theme_teaser', {$image});",
            "add_filter('ferrotype_content_filters', fn(\$names) => [...\$names, 'theme_teaser']);",
        );

        self::assertSame(1, self::count_modern(Site::main()->fetch('/')->body));
    }

    public function test_a_vimeo_embed_keeps_its_picture_for_the_poster(): void
    {
        update_option('ferrotype', ['embeds' => ['players']]);
        $answer = (object) [
            'type' => 'video',
            'html' => '<iframe src="https://player.vimeo.com/video/1"></iframe>',
            'thumbnail_url' => 'https://pictures.example/1.jpg',
        ];

        $html = self::render(_wp_oembed_get_object()->data2html($answer, 'https://vimeo.com/1'));

        self::assertSame('https://pictures.example/1.jpg', self::elements($html, 'img')[0]['src']);
    }

    public function test_a_fragment_is_served_only_where_its_page_would_show_it(): void
    {
        self::use_page(
            "</head><p>Page</p><?php
            Ferrotype\\fragment('open', fn() => print('For all'));
            if (is_user_logged_in()) { Ferrotype\\fragment('closed', fn() => print('For members')); }",
        );
        $fetch = static fn(string $name): Response => Site::main()->fetch("/?ferrotype_fragment={$name}");

        self::assertStringNotContainsString('For ', Site::main()->fetch('/')->body);
        self::assertSame('For all', $fetch('open.1')->body);
        self::assertStringContainsString('no-cache', $fetch('open.1')->headers['cache-control']);
        self::assertSame([404, ''], [$fetch('closed.1')->status, $fetch('closed.1')->body]);
        self::assertStringEndsWith('<p>Page</p>For all', $fetch('*')->body);
    }

    public function test_comments_are_as_private_as_their_post(): void
    {
        update_option('ferrotype', ['embeds' => ['comments']]);
        $post = self::publish('Text');
        wp_insert_comment(['comment_post_ID' => $post, 'comment_content' => 'Approved']);
        wp_insert_comment(['comment_post_ID' => $post, 'comment_content' => 'Held back', 'comment_approved' => 0]);
        $path = get_permalink($post) . '?ferrotype_fragment=comments.1';

        self::assertStringContainsString('Approved', Site::main()->fetch($path)->body);
        self::assertStringNotContainsString('Held back', Site::main()->fetch($path)->body);

        foreach ([
            ['post_password' => wp_generate_password()],
            ['post_status' => 'private'],
            ['post_status' => 'draft'],
        ] as $change) {
            wp_update_post($change + ['ID' => $post, 'post_password' => '']);
            self::assertStringNotContainsString('Approved', Site::main()->fetch($path)->body);
        }
    }
}
