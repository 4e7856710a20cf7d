<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Png;
use Imagick;

use function Ferrotype\add_image_size;
use function Ferrotype\generate_attachment_metadata;

/** The kinds of PNG, GIF, WebP and AVIF. */
final class InputKindsTest extends PictureTestCase
{
    public static function kinds(): array
    {
        $fade = '( +clone -colorspace Gray -evaluate multiply 2 ) -alpha off -compose CopyOpacity -composite';
        $png = static fn(int $type, int $depth, string $options): array => [
            "{$options} -define png:color-type={$type} -define png:bit-depth={$depth}",
            'a.png',
        ];

        return [
            '1-bit grey PNG' => $png(0, 1, '-monochrome'),
            '4-bit grey PNG' => $png(0, 4, '-colorspace Gray -depth 4'),
            '16-bit grey PNG' => $png(0, 16, '-colorspace Gray'),
            'grey PNG with alpha' => $png(4, 8, "-colorspace Gray {$fade}"),
            '16-bit PNG' => $png(2, 16, '-blur 0x0.5'),
            '16-bit PNG with alpha' => $png(6, 16, $fade),
            'PNG with a clear colour' => $png(2, 8, '-fuzz 15% -fill black -opaque black +fuzz -transparent black'),
            'interlaced PNG' => $png(2, 8, '-interlace plane'),
            'interlaced PNG with alpha' => $png(6, 8, "{$fade} -interlace plane"),
            '2-bit palette PNG' => $png(3, 2, '-colors 3'),
            'interlaced palette PNG' => ['-colors 200 -interlace plane', 'png8:a.png'],
            'palette PNG with a clear colour' => ['-fuzz 15% -transparent black', 'png8:a.png'],
            'interlaced GIF' => ['-interlace line', 'a.gif'],
            'GIF with a clear colour' => ['-fuzz 15% -transparent black', 'a.gif'],
            'WebP' => ['-quality 80', 'a.webp'],
            'WebP with alpha' => [$fade, 'a.webp'],
            'lossless WebP with alpha' => ["{$fade} -define webp:lossless=true", 'a.webp'],
        ];
    }

    /** @dataProvider kinds */
    public function test_the_pixels_are_those_that_imagemagick_reads(string $options, string $target): void
    {
        $path = Fixture::converted(Drawing::photo(61, 131), $options, $target);

        $picture = Picture::from_bytes(self::render($path, 'png'));

        self::assertLessThanOrEqual(2, $picture->worst_difference_from(Picture::open($path)));
    }

    public static function avif_kinds(): array
    {
        return self::cases([
            '--yuv 444',
            '--yuv 422 --depth 10',
            '--yuv 420 --range limited --cicp 1/13/1',
            '--depth 12',
            '--lossless --max 0',
            '--grid 2x2',
            '--premultiply',
        ]);
    }

    /** @dataProvider avif_kinds */
    public function test_an_avif_shows_what_it_was_made_from(string $options): void
    {
        $image = Drawing::gradient(200, 152);
        $image->compositeImage(Drawing::logo(200, 152), Imagick::COMPOSITE_COPYOPACITY, 0, 0);
        $original = Fixture::save($image, 'a.png');

        self::assert_shows(
            Picture::open($original),
            self::render(Fixture::avif([$original], explode(' ', $options)), 'png'),
            'png',
        );
    }

    public function test_a_png_that_lacks_only_its_end_is_accepted(): void
    {
        $path = Fixture::save(Drawing::photo(60, 40), 'a.png');
        $cut = Fixture::from_bytes(substr(Png::with_chunks(file_get_contents($path), ''), 0, -12), 'a.png');

        self::assert_shows(Picture::open($path), self::render($cut, 'png'), 'png');
    }

    public function test_a_gif_frame_smaller_than_its_screen_sits_on_a_clear_ground(): void
    {
        $path = Fixture::converted(Drawing::flat('red', 20, 20), '-repage 60x40+30+10', 'a.gif');

        $picture = Picture::from_bytes(self::render($path, 'png'));

        self::assertSame([60, 40], $picture->size());
        self::assertSame([0, [255, 0, 0, 255]], [$picture->color_at(5, 5)[3], $picture->color_at(40, 20)]);
    }

    public static function moving_formats(): array
    {
        return self::cases(['gif', 'png', 'webp', 'avif']);
    }

    /** @dataProvider moving_formats */
    public function test_an_animation_is_flagged_and_its_sizes_are_its_first_frame(string $format): void
    {
        add_image_size('small', 40);
        $path = Fixture::animation("a.{$format}", 80, 60);

        $metadata = generate_attachment_metadata($path);

        $still = dirname($path) . '/' . $metadata['sizes']['small']['file'];
        self::assertTrue($metadata['animated']);
        self::assert_shows(new Picture(Drawing::flat('red')), file_get_contents($still), $format);
        self::assertArrayNotHasKey('animated', generate_attachment_metadata($still));
    }

    public function test_a_gifs_first_frame_lies_where_it_says_on_a_clear_screen(): void
    {
        $gif = file_get_contents(Fixture::save(Drawing::flat('red', 20, 20), 'a.gif'));
        $at = strpos($gif, "\x2C" . pack('v4', 0, 0, 20, 20));
        $moved = substr_replace(substr_replace($gif, pack('vv', 30, 5), $at + 1, 4), pack('vv', 40, 40), 6, 4);

        $picture = Picture::from_bytes(self::render(Fixture::from_bytes($moved, 'a.gif'), 'png'));

        self::assertSame([[255, 0, 0, 255], [255, 0, 0, 255]], [$picture->color_at(30, 5), $picture->color_at(39, 24)]);
        self::assertSame([0, 0, 0], [
            $picture->color_at(29, 5)[3],
            $picture->color_at(30, 4)[3],
            $picture->color_at(0, 6)[3],
        ]);
    }
}
