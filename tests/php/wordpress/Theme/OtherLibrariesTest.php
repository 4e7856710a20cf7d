<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Theme;

use Ferrotype\Tests\Support\DeliveryTestCase;
use Ferrotype\Tests\Support\Site;
use Picture;
use ResponsiveImages\Size;
use ResponsiveImages\Slot;
use ResponsiveImages\SlotGroup;
use ResponsiveImages\Src;
use ResponsiveImages\srcset_generators\WordPressAttachment;
use ResponsiveImages\SrcsetGeneratorInterface;
use ResponsivePics;
use WP_Query;

final class OtherLibrariesTest extends DeliveryTestCase
{
    private const SIZES = ['thumbnail', 'medium', 'large'];

    private int $id;

    public function test_responsive_pics_measures_its_own_grid(): void
    {
        ResponsivePics::setGutter(20);
        ResponsivePics::setGridWidths(['xs' => 576, 'sm' => 768, 'md' => 992, 'lg' => 1200, 'xl' => 1400]);
        $sources = ResponsivePics::get_image_data($this->id, 'xs-12, md-6, lg-4')['sources'];
        self::assertSame(20, ResponsivePics::getGutter());
        ResponsivePics::setGutter();
        ResponsivePics::setGridWidths();

        self::assertSame(
            [1400 => 446, 1200 => 446, 992 => 380, 768 => 476, 576 => 748, 0 => 556],
            array_column($sources, 'width', 'breakpoint'),
        );
    }

    public function test_responsive_pics_arguments_reach_the_markup(): void
    {
        update_post_meta($this->id, 'responsive_pics_focal_point', ['x' => '0', 'y' => '50']);
        update_post_meta($this->id, '_wp_attachment_image_alt', 'Hills');

        [$img] = self::elements(
            ResponsivePics::get_image($this->id, '0:200', '1.5|f', 'a, b', 'native', true, true),
            'img',
        );
        self::assertSame(['200', '300', 'lazy', ''], [$img['width'], $img['height'], $img['loading'], $img['alt']]);
        self::assertStringEndsWith('a b blur-up', $img['class']);
        self::assertStringContainsString('object-position:0% 50%', $img['style']);

        ResponsivePics::setLazyLoadClass('lozad');
        $html = ResponsivePics::get_picture($this->id, '0:200/1, 600:400/0.5|c t', 'p', true, true, 'i');
        ResponsivePics::setLazyLoadClass();
        [$source] = self::elements($html, 'source');
        [$img] = self::elements($html, 'img');
        self::assertSame('p intrinsic', self::elements($html, 'picture')[0]['class']);
        self::assertSame(['(min-width: 600px)', '2'], [$source['media'], $source['data-aspectratio']]);
        self::assertArrayHasKey('data-srcset', $source);
        self::assertSame([], array_diff(['lozad', 'i', 'intrinsic__item'], explode(' ', $img['class'])));

        $html =
            ResponsivePics::get_background($this->id, 'xs-12', 'g') . ResponsivePics::get_background($this->id, '300');
        [$first, $second] = self::elements($html, 'div');
        self::assertSame(['id' => "responsive-pics-background-{$this->id}", 'class' => 'g'], $first);
        self::assertStringContainsString("<style>#{$second['id']}{", $html);
        self::assertNotSame($first['id'], $second['id']);
    }

    public function test_responsify_sizes_apply_from_the_next_smaller(): void
    {
        $settings = ['sizes' => self::SIZES, 'attributes' => ['id' => 'a']];
        [$img] = self::elements(rwp_img($this->id, $settings), 'img');
        self::assertSame('(min-width: 300px) 1024px, (min-width: 150px) 300px, 150px', $img['sizes']);
        self::assertSame(['300w', '1024w'], array_keys(self::candidates($img['srcset'])));
        self::assertSame('a', $img['id']);
        self::assertSame($img['srcset'], rwp_attributes($this->id, $settings + ['element' => 'img'])['srcset']);

        $settings = [
            'sizes' => self::SIZES,
            'media_queries' => [
                'large' => 'min-width: 60em',
                'medium' => ['property' => 'min-width', 'value' => '30em'],
            ],
            'attributes' => ['picture' => ['id' => 'p'], 'source' => ['data-s' => 's']],
            'selector' => '#hero',
        ];
        $html = Picture::create('element', $this->id, $settings);
        $conditions = ['(min-width: 60em)', '(min-width: 30em)'];
        self::assertSame([['id' => 'p']], self::elements($html, 'picture'));
        self::assertSame($conditions, array_column(self::elements($html, 'source'), 'media'));
        self::assertSame(['s', 's'], array_column(self::elements($html, 'source'), 'data-s'));
        self::assertSame($conditions, array_column(self::elements(rwp_span($this->id, $settings), 'source'), 'media'));
        self::assertSame($conditions, array_column(
            rwp_attributes($this->id, $settings + ['element' => 'picture'])['source'],
            'media',
        ));
        self::assertMatchesRegularExpression('/@media \(min-width: 60em\){#hero{[^}]+1024x683/', rwp_style(
            $this->id,
            $settings,
        ));
    }

    public function test_responsify_chooses_density_variants(): void
    {
        add_image_size('medium@2x', 600, 600);
        add_image_size('medium@1.5x', 450, 450);
        $id = self::upload(self::resized_photo('sunset', 900, 600));
        $widths = static fn(mixed $retina): array => array_keys(self::candidates(
            rwp_attributes($id, ['sizes' => ['medium'], 'retina' => $retina])['srcset'],
        ));

        self::assertSame(['300w'], $widths(false));
        self::assertSame(['300w', '600w'], $widths('2x'));
        self::assertSame(['300w', '450w', '600w'], $widths(true));
        self::assertSame($widths(true), $widths(['1.5x', '2x']));
    }

    public function test_responsify_settings_apply_to_a_loops_content_only(): void
    {
        $opted_out = self::image($this->id, 'large', 'class="rwp-not-responsive"');
        $post = self::publish(self::image($this->id, 'large') . $opted_out);
        $content = static function (array $settings) use ($post): string {
            $query = new WP_Query(['p' => $post, 'rwp_settings' => $settings]);
            $query->the_post();
            $html = apply_filters('the_content', get_the_content());
            $query->have_posts();

            return $html;
        };
        [$first, $second] = self::elements($content([
            'sizes' => ['medium', 'large', 'full'],
            'attributes' => ['id' => 'a'],
        ]), 'img');
        self::assertStringEndsWith('(min-width: 300px) 1024px, 300px', $first['sizes']);
        self::assertSame(['a', 'lazy'], [$first['id'], $first['loading']]);
        self::assertSame([], array_intersect_key($second, ['id' => 1, 'srcset' => 1, 'style' => 1]));
        self::assertStringNotContainsString('min-width: 300px', $content(['ignored_image_formats' => ['jpeg']]));
        self::assertStringNotContainsString('min-width: 300px', self::render(self::image($this->id, 'large')));

        add_filter('rwp_edit_attributes', static fn(array $attributes): array => ['title' => 'T'] + $attributes);
        add_filter('rwp_edit_generated_element', static fn(string $html): string => "<i>{$html}</i>");
        self::assertMatchesRegularExpression('~<i><img[^>]+title="T"[^>]*></i>~', self::render(self::image($this->id)));
    }

    public function test_responsify_settings_follow_the_posts_that_get_posts_found(): void
    {
        $id = self::publish(self::image($this->id, 'large'));
        set_post_thumbnail($id, $this->id);
        $settings = ['rwp_settings' => ['sizes' => ['medium', 'large'], 'attributes' => ['title' => 'Set']]];
        $find = static fn(array $more = []): mixed => get_posts(['include' => $id] + $more)[0];
        $title = static fn(string $html): ?string => self::elements($html, 'img')[0]['title'] ?? null;
        $shown = static function (mixed $post) use ($title, $id): ?string {
            setup_postdata($post);

            return $title(apply_filters('the_content', get_post($id)->post_content));
        };

        $GLOBALS['post'] = $find($settings);
        self::assertSame('Set', $title(apply_filters('the_content', $GLOBALS['post']->post_content)));
        self::assertSame('Set', $shown($GLOBALS['post']));
        self::assertSame('Set', $title(get_the_post_thumbnail($id, 'large')));
        self::assertSame('Set', $shown($id));

        $GLOBALS['post'] = $find();
        self::assertNull($shown($GLOBALS['post']));
        self::assertSame('Set', $shown($find($settings + ['fields' => 'ids'])));

        $loop = new WP_Query(['p' => $id]);
        $loop->the_post();
        self::assertNull($title(apply_filters('the_content', get_the_content())));
        $loop->have_posts();
    }

    public function test_our_own_query_settings_follow_get_posts_too(): void
    {
        $id = self::publish(self::image($this->id));
        $has_placeholder = static function (array $query) use ($id): bool {
            setup_postdata(get_posts(['include' => $id] + $query)[0]);

            return str_contains(apply_filters('the_content', get_post($id)->post_content), 'url(data:');
        };

        self::assertSame([false, true], [
            $has_placeholder(['ferrotype' => ['placeholder' => false]]),
            $has_placeholder([]),
        ]);
    }

    public function test_responsify_goes_by_the_files_widths_whatever_the_themes_content_width(): void
    {
        [$before, $GLOBALS['content_width']] = [$GLOBALS['content_width'] ?? null, 640];
        $settings = ['sizes' => ['medium', 'medium_large', 'large']];
        [$img] = self::elements(rwp_img($this->id, $settings), 'img');
        $data = Picture::create('picture', $this->id, $settings + ['output' => 'attributes']);
        $GLOBALS['content_width'] = $before;

        self::assertSame(['300w', '768w', '1024w'], array_keys(self::candidates($img['srcset'])));
        self::assertSame('(min-width: 768px) 1024px, (min-width: 300px) 768px, 300px', $img['sizes']);
        self::assertSame(['(min-width: 768px)', '(min-width: 300px)'], array_column($data['source'], 'media'));
        self::assertSame('1.9.11', \Responsify_WP::get_instance()::VERSION);
    }

    public function test_responsive_pics_has_its_properties_and_its_older_names(): void
    {
        self::assertSame([12, 30, 576], [
            ResponsivePics::$columns,
            ResponsivePics::$gutter,
            ResponsivePics::$breakpoints['sm'],
        ]);
        ResponsivePics::$columns = 6;
        ResponsivePics::setGutter(value: 0);
        $sources = \ResponsivePicture::get_sources($this->id, 'xs-3', 'a', true);
        ResponsivePics::init();

        self::assertSame([['a', 'lazyload'], 660, 1400], [
            $sources['classes'],
            $sources['sources'][0]['width'],
            $sources['sources'][0]['breakpoint'],
        ]);
        self::assertSame(12, ResponsivePics::getColumns());
        self::assertSame(
            ResponsivePics::get_image_data($this->id, 'xs-3', rest_route: null),
            ResponsivePics::get_image_sources($this->id, 'xs-3'),
        );
        self::assertFalse(ResponsivePics::$wp_error->has_errors());
        ResponsivePics::get_image($this->id, 'xs-13');
        self::assertStringContainsString('xs-13', ResponsivePics::$wp_error->get_error_message());
        self::assertSame([true, false], [
            method_exists('ResponsivePics', 'setLqipWidth'),
            is_callable('ResponsivePics::anything'),
        ]);
    }

    public function test_imgixs_classes_are_there_under_their_own_names(): void
    {
        $signed = '/bridge.png?w=100&s=494158d968e94ac8e83772ada9a83ad1';
        $builder = new \Imgix\UrlBuilder(
            ['a.imgix.net', 'b.imgix.net'],
            true,
            'my-token',
            \Imgix\ShardStrategy::CRC,
            false,
        );
        self::assertSame(
            "https://a.imgix.net{$signed}",
            unserialize(serialize($builder))->createURL('bridge.png', ['w' => 100]),
        );

        $helper = new \Imgix\UrlHelper('localhost:8080', 'bridge.png', signKey: 'my-token', params: [
            'h' => 1,
            'q' => 1,
        ]);
        $helper->setParameter('w', 100);
        $helper->setParameter('h', null);
        $helper->deleteParameter('q');
        self::assertSame(["http://localhost:8080{$signed}", '/a%20b'], [$helper->getURL(), $helper->formatPath('a b')]);

        \Imgix\Validator::validateMinMaxTol(100, 200, \Imgix\Validator::ONE_PERCENT);
        $this->expectExceptionMessage('stop: expected at least 300, got 200');
        \Imgix\Validator::validateRange(300, 200);
    }

    public function test_slots_take_attachments_or_a_themes_own_generator(): void
    {
        $wide = new Size([300], 3 / 2, '(min-width: 60em)');
        $slot = new Slot([
            $wide,
            new Size([226, 370], 16 / 9, '(min-width: 30em)', 48),
            new Size([320, 749], 16 / 9, null, 100),
        ]);
        $by_height = new Slot([new Size([], height: 100)]);
        $group = new SlotGroup([[static fn(int $n): bool => $n === 1, $slot], ['all', $by_height]]);
        self::assertSame([$slot, $by_height], [$group->slotForNth(1), $group->slotForNth(2)]);

        $generator = new class implements SrcsetGeneratorInterface {
            public function listFor($image, Size $size)
            {
                return [new Src("/{$image}-{$size->getMaxWidth()}.jpg", $size->getMaxWidth())];
            }
        };
        foreach ([[$generator, 'sea'], [new WordPressAttachment(), $this->id]] as [$source_of_files, $image]) {
            $html = $slot->renderWith($source_of_files, $image, '<A>');
            [$img] = self::elements($html, 'img');
            self::assertSame(['(min-width: 60em)'], array_column(self::elements($html, 'source'), 'media'));
            self::assertSame(['(min-width: 30em) 48vw, 100vw', '749', '421', '<A>'], [
                $img['sizes'],
                $img['width'],
                $img['height'],
                $img['alt'],
            ]);
        }
        self::assertStringContainsString('srcset="/sea-370.jpg 370w, /sea-749.jpg 749w"', $slot->renderWith(
            $generator,
            'sea',
        ));
        self::assertMatchesRegularExpression('/^<img [^>]*width="150" height="100"/', $by_height->renderWith(
            new WordPressAttachment(),
            $this->id,
        ));
        self::assertSame(300, (new WordPressAttachment())->listFor($this->id, $wide)[0]->getWidth());
    }

    public function test_the_shortcode_gives_an_image_or_interchange_rules(): void
    {
        [$img] = self::elements(self::render("[responsiveimage id=\"{$this->id}\" class=\"a\"]"), 'img');
        self::assertContains('a', explode(' ', $img['class']));
        self::assertArrayHasKey('1024w', self::candidates($img['srcset']));

        $html = self::render("[responsiveimage id={$this->id} interchange=true]");
        self::assertMatchesRegularExpression(
            '/^\[\S+768x512.jpg, small], \[\S+1024x683.jpg, medium], \[\S+jpg, large]$/',
            self::elements($html, 'img')[0]['data-interchange'],
        );
        self::assertMatchesRegularExpression('~<noscript>.*<img [^>]+\.jpg.*</noscript>~', $html);

        wp_update_post(['ID' => $this->id, 'post_status' => 'private']);
        self::assertSame('', do_shortcode("[responsiveimage id={$this->id}]"));
    }

    public function test_a_custom_header_gets_a_modern_file_and_the_placeholder(): void
    {
        do_action('ferrotype_complete_attachment', $this->id);
        set_theme_mod('header_image', wp_get_attachment_url($this->id));
        set_theme_mod('header_image_data', (object) ['width' => 1200, 'height' => 800]);
        [$img] = self::elements(get_header_image_tag(), 'img');

        self::assertStringEndsWith('-jpg.avif 1x', $img['srcset']);
        self::assertStringContainsString('url(data:', $img['style']);
    }

    public function test_other_code_keeps_its_private_autoloader_and_its_own_names(): void
    {
        $plugin = WPMU_PLUGIN_DIR . '/neighbour.php';
        file_put_contents($plugin, <<<'PHP'
            <?php
            class Loader {
                public static function start() { spl_autoload_register([self::class, 'load']); }
                private static function load() {}
            }
            Loader::start();
            add_action('setup_theme', function () {
                function rwp_img() { return 'theirs'; }
                if (!class_exists('Picture')) { class Picture {} }
            });
            PHP);
        try {
            $output = Site::main()->wp(
                'eval',
                'echo rwp_img(), " ", get_class(new Picture()), " ", (int) in_array("responsive-pics/v1", rest_get_server()->get_namespaces());',
            );
        } finally {
            unlink($plugin);
        }

        self::assertSame('theirs Picture 1', $output->output());
    }

    public function test_the_originals_keep_their_names(): void
    {
        $folder = WP_PLUGIN_DIR . '/responsify-wp';
        mkdir($folder);
        file_put_contents(
            "{$folder}/responsify-wp.php",
            "<?php\n/* Plugin Name: R */\nfunction rwp_img() { return 'theirs'; }",
        );
        try {
            Site::main()->wp('plugin', 'activate', 'responsify-wp')->output();
            $output = Site::main()->wp('eval', <<<'PHP'
                class Theirs {}
                spl_autoload_register(fn($class) => $class === 'ResponsivePics' && class_alias('Theirs', $class));
                echo rwp_img(), ' ', get_class(new ResponsivePics()), ' ';
                echo json_encode(in_array('responsive-pics/v1', rest_get_server()->get_namespaces()));
                PHP)->output();
        } finally {
            unlink("{$folder}/responsify-wp.php");
            rmdir($folder);
        }

        self::assertSame('theirs Theirs false', trim($output));
    }

    protected function setUp(): void
    {
        parent::setUp();
        $this->id = self::upload(self::resized_photo('sunset', 1200, 800));
    }
}
