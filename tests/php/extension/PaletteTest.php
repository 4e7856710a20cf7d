<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;

final class PaletteTest extends PictureTestCase
{
    private const COLOR_TYPE_OFFSET = 25;
    private const INDEXED = 3;

    public static function indexed_files(): array
    {
        return [
            'a drawing' => [static fn() => Fixture::palette(Drawing::screenshot(), 16)],
            'a drawing in full colour' => [static fn() => Fixture::palette(Drawing::screenshot(), 256)],
            'a dithered photograph' => [static fn() => Fixture::palette(Drawing::photo(640, 400), 32, true)],
            'a dithered gradient' => [static fn() => Fixture::palette(Drawing::gradient(640, 400), 128, true)],
            'a logo' => [static function (): string {
                $path = self::temp_directory() . '/a.png';
                Process::run([
                    'vips',
                    'copy',
                    Fixture::save(Drawing::logo(640, 400), 'a.png'),
                    "{$path}[palette,strip]",
                ])->output();

                return $path;
            }],
            'a GIF' => [static fn() => Fixture::converted(Drawing::screenshot(), '+dither -colors 20', 'a.gif')],
        ];
    }

    /** @dataProvider indexed_files */
    public function test_an_indexed_picture_gives_indexed_sizes_that_do_not_outgrow_it(callable $make): void
    {
        $path = $make();
        $format = pathinfo($path, PATHINFO_EXTENSION);

        foreach ([[576, 360], [400, 250], [160, 100]] as $size) {
            $file = self::render($path, $format, $size);

            self::assertFalse(imageistruecolor(imagecreatefromstring($file)));
            self::assertLessThanOrEqual(filesize($path), strlen($file), implode('x', $size));
            self::assertLessThan(4, Picture::from_bytes($file)->resized(80, 50)->difference_from(Picture::open($path)));
        }
    }

    public function test_flat_colours_stay_exact(): void
    {
        $path = Fixture::palette(Drawing::screenshot(), 256);
        $source = Picture::open($path);

        $half = Picture::from_bytes(self::render($path, 'png', [320, 200]));

        self::assertSame($source->color_at(20, 200), $half->color_at(10, 100));
        self::assertSame($source->color_at(630, 200), $half->color_at(315, 100));
    }

    public function test_a_turn_changes_no_colour(): void
    {
        $path = Fixture::palette(Drawing::photo(), 256, true);
        $output = ['file' => ['format' => 'png', 'quality' => 82]];

        $file = self::render_request($path, ['steps' => [['rotate' => 90]], 'output' => $output]);

        self::assertSame(0, Picture::from_bytes($file)->worst_difference_from(Picture::open($path)->rotated(90)));
    }

    public function test_black_and_white_text_gains_the_greys_that_keep_it_legible(): void
    {
        $path = Fixture::converted(Drawing::screenshot(), '-threshold 60% -type bilevel', 'a.png');

        self::assertGreaterThanOrEqual(4, Picture::from_bytes(self::render($path, 'png', [500, 313]))->color_count());
    }

    public function test_true_colour_is_never_quantised(): void
    {
        $path = Fixture::save(Drawing::gradient(), 'a.png');

        $file = self::render($path, 'png', [200, 150]);

        self::assertNotSame(self::INDEXED, ord($file[self::COLOR_TYPE_OFFSET]));
        self::assertLessThanOrEqual(
            2,
            Picture::from_bytes($file)->worst_difference_from(Picture::open($path)->resized(200, 150)),
        );
    }

    public function test_an_indexed_picture_converts_to_the_modern_formats(): void
    {
        $path = Fixture::palette(Drawing::photo(), 64, true);

        foreach (['webp', 'avif'] as $format) {
            self::assert_shows(
                Picture::open($path),
                self::render($path, $format, [200, 150], ['sibling' => true]),
                $format,
            );
        }
    }
}
