<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Theme;

use Ferrotype\Plugin\Library\Events\FocalPointChange;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Tests\Support\DeliveryTestCase;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Site;
use WP_Query;

use function Ferrotype\add_image_size;
use function Ferrotype\background;
use function Ferrotype\image;
use function Ferrotype\image_data;
use function Ferrotype\picture;

final class FunctionsTest extends DeliveryTestCase
{
    public function test_a_crop_is_stood_in_for_until_it_is_made(): void
    {
        $id = self::complete_upload();
        update_post_meta($id, '_wp_attachment_image_alt', 'Hills & "sky"');
        FocalPointChange::apply($id, [1.0, 0.5]);
        $render = static fn(): string => image($id, 150, ['ratio' => 1]);

        [$waiting] = self::elements($render(), 'img');
        $wanted = get_post_meta($id, MissingSizes::KEY);
        $render();
        self::assertSame(['150', '150', 'Hills & "sky"'], [$waiting['width'], $waiting['height'], $waiting['alt']]);
        self::assertStringEndsWith('-300x200.jpg', $waiting['src']);
        self::assertStringContainsString('aspect-ratio:150/150;object-fit:cover', $waiting['style']);
        self::assertStringContainsString('object-position:100% 50%', $waiting['style']);
        self::assertStringContainsString('url(data:image/', $waiting['style']);
        self::assertCount(3, $wanted, 'Two crops and a dense copy');
        self::assertSame($wanted, get_post_meta($id, MissingSizes::KEY));

        do_action('ferrotype_complete_attachment', $id);
        [$made] = self::elements($render(), 'img');
        self::assertStringNotContainsString('object-fit', $made['style']);
        self::assertSame(['1x' => [150, 150], '2x' => [300, 300]], self::dimensions($made['srcset']));
        self::assertMatchesRegularExpression('/\.avif 1x, \S+\.avif 2x$/', $made['srcset']);
    }

    public function test_a_grid_gives_its_widths_and_enlarges_nothing(): void
    {
        $id = self::small_upload();
        image($id, 'xs-6, lg-3');
        do_action('ferrotype_complete_attachment', $id);
        [$img] = self::elements(image($id, 'xs-6, lg-3'), 'img');

        self::assertSame(
            '(min-width: 1400px) 300px, (min-width: 1200px) 255px, (min-width: 992px) 210px, '
            . '(min-width: 768px) 330px, (min-width: 576px) 240px, calc(50vw - 30px)',
            $img['sizes'],
        );
        $widths = [210, 240, 255, 258, 300, 330, 420, 450];
        self::assertSame($widths, array_column(self::dimensions($img['srcset']), 0));
        self::assertSame(
            array_map(static fn(int $width): string => "{$width}w", $widths),
            array_keys(self::candidates($img['srcset'])),
        );
    }

    public function test_image_merges_slots_of_one_shape_and_picture_keeps_them_apart(): void
    {
        $id = self::small_upload();
        $slots = [
            ['media' => 'min-width: 60em', 'height' => 100, 'ratio' => 2],
            ['media' => '(orientation: landscape)', 'width' => 150, 'ratio' => '2/1'],
            ['width' => [100, 200], 'vw' => 50],
        ];
        $merged = image($id, $slots);
        [$source] = self::elements($merged, 'source');

        self::assertSame('(min-width: 60em), (orientation: landscape)', $source['media']);
        self::assertSame(['(min-width: 60em) 200px, 150px', '200', '100'], [
            $source['sizes'],
            $source['width'],
            $source['height'],
        ]);
        self::assertSame('50vw', self::elements($merged, 'img')[0]['sizes']);

        $apart = picture($id, $slots, ['picture' => ['class' => 'a"b']]);
        self::assertSame([['class' => 'a"b']], self::elements($apart, 'picture'));
        self::assertSame(
            ['(min-width: 60em)', '(orientation: landscape)'],
            array_column(self::elements($apart, 'source'), 'media'),
        );
    }

    public function test_a_size_made_on_demand_comes_with_its_densities(): void
    {
        add_image_size('card', 100, 50, true, ['on_demand' => true, 'densities' => [2]]);
        $id = self::small_upload();
        self::assertTrue(image_data($id, 'card')['variants'][0]['needs_cropping']);

        do_action('ferrotype_complete_attachment', $id);
        [$variant] = image_data($id, 'card')['variants'];
        self::assertFalse($variant['needs_cropping']);
        self::assertSame(['100w' => [100, 50], '200w' => [200, 100]], self::dimensions($variant['srcset']));
    }

    public function test_the_loop_gives_the_position_and_later_images_are_lazy(): void
    {
        $id = self::small_upload();
        array_map(self::publish(...), ['a', 'b', 'c', 'd']);
        $GLOBALS['wp_query']->query(['posts_per_page' => 4]);
        $images = [];
        while (have_posts()) {
            the_post();
            $images[] = self::elements(image($id, ['3n+1' => 400, 'n' => 200]), 'img')[0];
        }

        self::assertSame(['400', '200', '200', '400'], array_column($images, 'width'));
        self::assertSame(
            [null, null, null, 'lazy'],
            array_map(static fn(array $img): ?string => $img['loading'] ?? null, $images),
        );
        self::assertSame(['high'], array_column($images, 'fetchpriority'));
    }

    public function test_script_mode_is_a_setting_a_querys_choice_or_an_option(): void
    {
        $id = self::small_upload();
        self::assertStringNotContainsString('data-srcset', image($id, 200));
        self::assertStringContainsString('data-srcset', image($id, 200, ['loading' => 'script']));

        $query = new WP_Query(['p' => self::publish('a'), 'ferrotype' => ['lazy_loading' => 'script']]);
        $query->the_post();
        self::assertStringContainsString('data-srcset', image($id, 200));
        self::assertStringNotContainsString('data-srcset', image($id, 200, ['loading' => 'eager']));
        self::assertFalse($query->have_posts());
    }

    public function test_a_background_is_css_alone(): void
    {
        $id = self::complete_upload();
        $html = background($id, ['medium', 'medium_large'], ['alt' => 'Hills', 'class' => 'wide']);
        [$div] = self::elements($html, 'div');

        self::assertSame(['img', 'Hills'], [$div['role'], $div['aria-label']]);
        self::assertStringStartsWith('<style>.' . strtok($div['class'], ' ') . '{background-image:url("', $html);
        self::assertMatchesRegularExpression(
            '~@media \(min-width: 300px\){[^}]+image-set\(url\("\S+768x512-jpg.avif"\) 1x type\("image/avif"\),url\("\S+768x512.jpg"\) 1x\),url\(data:~',
            $html,
        );
        self::assertStringEndsWith('}</style>', background($id, 300, ['selector' => '.a > [b="c"]']));
    }

    public function test_an_authors_width_decides_the_height(): void
    {
        [$img] = self::elements(image(self::small_upload(), 'medium', ['attributes' => ['width' => 60]]), 'img');

        self::assertSame(['60', '40'], [$img['width'], $img['height']]);
    }

    public function test_an_animation_is_left_whole(): void
    {
        $id = self::upload(Fixture::animation());
        [$img] = self::elements(image($id, 100, ['ratio' => 1]), 'img');

        self::assertSame([wp_get_attachment_url($id), '100', '75'], [$img['src'], $img['width'], $img['height']]);
        self::assertSame([], get_post_meta($id, MissingSizes::KEY));
    }

    public function test_a_cdn_makes_the_files_instead(): void
    {
        $id = self::small_upload();
        update_option('ferrotype', ['url_source' => 'cdn', 'cdn_hosts' => [home_url() => 'cdn.example.org']]);
        [$img] = self::elements(image($id, 100, ['ratio' => 1, 'crop' => 'r']), 'img');

        self::assertMatchesRegularExpression(
            '~^https://cdn.example.org/.*h=100&rect=150%2C0%2C300%2C300&.*w=100$~',
            $img['src'],
        );
        self::assertStringStartsWith('https://cdn.example.org/', image_data($id, 'medium')['variants'][0]['src']);
        self::assertSame([], get_post_meta($id, MissingSizes::KEY));
    }

    public function test_a_mistake_is_shown_to_developers_only(): void
    {
        $id = self::small_upload();
        $mistaken = static fn(): array => [
            image($id, 'xs-12, md-13'),
            picture($id, ['large', 'hugee']),
            image($id, 100, ['klass' => 'a']),
            image($id, 100, ['attributes' => ['a onload' => 'b']]),
            background($id, 100, ['selector' => '</style><script>']),
        ];
        $for_visitors = implode('', $mistaken());
        self::assertCount(4, self::elements($for_visitors, 'img'));
        self::assertDoesNotMatchRegularExpression('/expected|onload|<script/', $for_visitors);
        self::assertStringContainsString('rule 2 `md-13`', file_get_contents(WP_DEBUG_LOG));

        wp_set_current_user(1);
        $for_developers = $mistaken();
        self::assertMatchesRegularExpression(
            '/rule 2 `md-13` at character 8: .*\(FunctionsTest.php, line \d+\)/',
            $for_developers[0],
        );
        self::assertCount(5, self::elements(implode('', $for_developers), 'mark'));
        self::assertStringNotContainsString('<script', implode('', $for_developers));
    }

    public function test_what_is_not_an_image_gives_nothing(): void
    {
        foreach ([0, false, null, 987_654, self::publish('a')] as $id) {
            self::assertSame(['', '', '', null], [
                image($id, 9),
                picture($id, 9),
                background($id, 9),
                image_data($id, 9),
            ]);
        }
    }

    public function test_without_the_extension_templates_get_cores_markup(): void
    {
        $id = self::small_upload();
        $html = Site::main()
            ->wp_without_engine('eval', <<<PHP
                use ResponsiveImages as R;
                Ferrotype\\add_image_size('card', 90, 90, true, ['on_demand' => true]);
                echo Ferrotype\\image({$id}, 'xs-12'), Ferrotype\\picture({$id}, ['medium']), Ferrotype\\background({$id}, 90);
                echo Ferrotype\\image_data({$id}, 90)['variants'][0]['src'], ResponsivePics::get_image({$id}, 'xs-6'), rwp_picture({$id});
                echo (new R\\Slot([new R\\Size([90], 1)]))->renderWith(new R\\srcset_generators\\WordPressAttachment(), {$id});
                echo do_shortcode('[responsiveimage id={$id}]');
                PHP)
            ->output();

        self::assertCount(6, self::elements($html, 'img'));
        self::assertStringContainsString('background-image:url("' . wp_get_attachment_url($id), $html);
        self::assertPlain($html);
    }

    /** @return int 450 by 300, with no modern formats yet. */
    private static function small_upload(): int
    {
        return self::upload(self::resized_photo('sunset', 450, 300));
    }

    /** @return array<string, array{int, int}> Of the files on disk, by descriptor. */
    private static function dimensions(string $srcset): array
    {
        ['baseurl' => $url, 'basedir' => $folder] = wp_get_upload_dir();
        $measure = static fn(string $file): array => array_slice(getimagesize(str_replace($url, $folder, $file)), 0, 2);

        return array_map($measure, self::candidates($srcset));
    }
}
