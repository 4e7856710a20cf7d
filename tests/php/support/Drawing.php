<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Imagick;
use ImagickDraw;

/** Pixels for test files. `Fixture::save` writes them. */
final class Drawing
{
    private const FONT = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';

    /** A colourful photograph with no symmetry, stretched to any shape. */
    public static function photo(int $width = 400, int $height = 300): Imagick
    {
        static $path = null;
        $image = new Imagick($path ??= TestCase::resized_photo('Dragonfly', 800, 600));
        $image->resizeImage($width, $height, Imagick::FILTER_LANCZOS, 1);

        return $image;
    }

    /** A white ring with soft edges on clear black pixels. */
    public static function logo(int $width = 400, int $height = 300): Imagick
    {
        $draw = new ImagickDraw();
        $draw->setFillColor('none');
        $draw->setStrokeColor('white');
        $draw->setStrokeWidth($height / 6);
        $draw->ellipse($width / 2, $height / 2, $width / 3, $height / 3, 0, 360);

        return self::canvas($width, $height, 'rgba(0,0,0,0)', $draw);
    }

    /** Small black, red and blue text on white, beside a flat bar. */
    public static function screenshot(int $width = 640, int $height = 400): Imagick
    {
        $draw = new ImagickDraw();
        $draw->setFillColor('#2271b1');
        $draw->rectangle(0, 0, $width / 8, $height);
        $draw->setFont(self::FONT);
        $draw->setFontSize(14);
        for ($line = 1; ($line * 24) < $height; $line++) {
            $draw->setFillColor(['black', '#d00000', '#0000e0'][$line % 3]);
            $draw->annotation($width / 6, $line * 24, "Line {$line} has the checksum " . md5((string) $line));
        }

        return self::canvas($width, $height, 'white', $draw);
    }

    /** Smooth in two directions, so it has thousands of colours. */
    public static function gradient(int $width = 400, int $height = 300): Imagick
    {
        $image = self::flat('black', 2, 2);
        $corners = [230, 30, 30, 30, 200, 30, 30, 30, 230, 240, 240, 200];
        $image->importImagePixels(0, 0, 2, 2, 'RGB', Imagick::PIXEL_CHAR, $corners);
        $image->resizeImage($width, $height, Imagick::FILTER_TRIANGLE, 1);

        return $image;
    }

    /** Every sample is 0 or 255, the same on each call. `$channels` is `RGB` or `RGBA`. */
    public static function noise(int $width, int $height, string $channels = 'RGB'): Imagick
    {
        $indices = range(1, $width * $height * strlen($channels));
        $samples = array_map(static fn(int $index): int => (ord(md5((string) $index, true)) & 1) * 255, $indices);
        $image = self::flat($channels === 'RGB' ? 'black' : 'none', $width, $height);
        $image->importImagePixels(0, 0, $width, $height, $channels, Imagick::PIXEL_CHAR, $samples);

        return $image;
    }

    public static function flat(string $color, int $width = 400, int $height = 300): Imagick
    {
        $image = new Imagick();
        $image->newImage($width, $height, $color);
        $image->setImageDepth(8);

        return $image;
    }

    private static function canvas(int $width, int $height, string $color, ImagickDraw $draw): Imagick
    {
        $image = self::flat($color, $width, $height);
        $image->drawImage($draw);

        return $image;
    }
}
