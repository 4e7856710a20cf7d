<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Imagick;

use function Ferrotype\generate_attachment_metadata;

final class TransparencyTest extends PictureTestCase
{
    public static function outputs(): array
    {
        return [
            'PNG' => ['png', false, 1],
            'GIF' => ['gif', false, 2],
            'WebP' => ['webp', false, 8],
            'AVIF' => ['avif', false, 4],
            'WebP sibling' => ['webp', true, 1],
            'AVIF sibling' => ['avif', true, 4],
        ];
    }

    /** @dataProvider outputs */
    public function test_a_white_logo_on_clear_black_stays_clear_and_gains_no_rim(
        string $format,
        bool $sibling,
        int $tolerance,
    ): void {
        foreach ([Fixture::save(Drawing::logo(), 'a.png'), Fixture::palette(Drawing::logo())] as $path) {
            $picture = Picture::from_bytes(self::render($path, $format, [150, 113], ['sibling' => $sibling]));

            self::assertSame([0, 0, 255], [
                $picture->color_at(0, 0)[3],
                $picture->color_at(75, 56)[3],
                $picture->color_at(25, 56)[3],
            ]);
            $white = new Picture(Drawing::flat('white', 150, 113));
            self::assertLessThanOrEqual($tolerance, $picture->on('white')->worst_difference_from($white));
        }
    }

    public function test_a_cut_out_photograph_gains_no_rim_either(): void
    {
        $image = Drawing::flat('rgb(128,128,128)');
        $image->addNoiseImage(Imagick::NOISE_UNIFORM);
        $image->compositeImage(Drawing::noise(400, 300), Imagick::COMPOSITE_DIFFERENCE, 0, 0);
        $mask = Drawing::flat('white');
        $mask->compositeImage(Drawing::flat('black', 100, 100), Imagick::COMPOSITE_OVER, 151, 101);
        $image->compositeImage($mask, Imagick::COMPOSITE_COPYOPACITY, 0, 0);

        $picture = Picture::from_bytes(self::render(Fixture::save($image, 'a.png'), 'png', [150, 113]));

        $grey = new Picture(Drawing::flat('rgb(128,128,128)', 150, 113));
        self::assertSame(0, $picture->color_at(75, 56)[3]);
        self::assertLessThanOrEqual(3, $picture->on('rgb(128,128,128)')->worst_difference_from($grey));
    }

    public function test_half_clear_colour_is_multiplied_once(): void
    {
        $path = Fixture::save(Drawing::flat('rgba(200,100,50,0.5)', 64, 64), 'a.png');

        foreach (['png', 'webp', 'avif'] as $format) {
            $color = Picture::from_bytes(self::render($path, $format, [32, 32]))->color_at(16, 16);
            self::assertEqualsWithDelta([200, 100, 50, 128], $color, 3, $format);
        }
    }

    public function test_jpeg_gets_a_white_ground(): void
    {
        $image = Drawing::photo();
        $image->compositeImage(Drawing::logo(), Imagick::COMPOSITE_COPYOPACITY, 0, 0);
        $path = Fixture::save($image, 'a.png');

        self::assert_shows(Picture::open($path)->on('white'), self::render($path, 'jpeg', [200, 150]), 'jpeg');
    }

    public function test_an_alpha_channel_counts_only_when_some_pixel_uses_it(): void
    {
        $opaque = Fixture::converted(Drawing::gradient(200, 300), '-alpha opaque', 'png32:a.png');
        $last_pixel_clear = Fixture::converted(
            Drawing::gradient(200, 300),
            '-alpha opaque -channel A -fx i<199||j<299 +channel',
            'png32:a.png',
        );

        self::assertArrayHasKey('placeholder', generate_attachment_metadata($opaque));
        self::assertArrayNotHasKey('placeholder', generate_attachment_metadata($last_pixel_clear));
    }
}
