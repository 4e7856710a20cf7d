<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;
use Imagick;

final class JpegTest extends PictureTestCase
{
    public static function layouts(): array
    {
        return self::cases([
            '-sample 1x1',
            '-sample 2x1',
            '-sample 1x2',
            '-sample 4x1',
            '-sample 4x2',
            '-sample 3x1',
            '-sample 1x4',
            '-sample 2x2,2x1,1x2',
            '-sample 1x1,2x2,2x2',
            '-sample 1x2,1x2,1x2',
            '-grayscale -sample 2x2',
            '-rgb',
            '-rgb -sample 2x2,2x2,1x1',
            '-progressive',
            '-progressive -grayscale',
            '-arithmetic',
            '-restart 1',
            '-restart 3B -progressive',
        ]);
    }

    /** @dataProvider layouts */
    public function test_every_layout_decodes_as_libjpeg_does_at_every_scale(string $options): void
    {
        $path = self::cjpeg($options);
        $expected = Picture::open($path);

        // Chroma that starts at a third of the resolution or less is softer after the decoder's reduction.
        $tolerance = preg_match('/[34]x|x4/', $options) ? 6 : 3.5;

        // The decoder reduces by 1, 2, 4 and 8 for these.
        foreach ([[200, 150], [100, 75], [50, 37], [24, 18]] as $size) {
            $picture = Picture::from_bytes(self::render($path, 'png', $size));
            self::assertLessThan($tolerance, $picture->difference_from($expected), implode('x', $size));
        }
        self::assert_shows($expected, self::render($path, 'jpeg', [200, 150]), 'jpeg');
    }

    public static function files_of_other_encoders(): array
    {
        return self::cases([
            'flower/flower_small.q85_420_non_interleaved.jpg',
            'flower/flower_small.q85_444_partially_interleaved.jpg',
            'jpeg_reconstruction/1x1_exif_xmp.jpg',
        ]);
    }

    /** @dataProvider files_of_other_encoders */
    public function test_unusual_scans_decode(string $name): void
    {
        $path = Fixture::JXL_DATA . "/jxl/{$name}";

        self::assert_shows(Picture::open($path), self::render($path, 'png'), 'png');
    }

    public static function blemishes(): array
    {
        return [
            'no end marker' => [static fn(string $jpeg) => substr($jpeg, 0, -2)],
            'the last bytes missing' => [static fn(string $jpeg) => substr($jpeg, 0, -100)],
            'a video after the end' => [
                static fn(string $jpeg) => "{$jpeg}\0\0\0\x18ftypmp42" . str_repeat("\xFF\x01", 500),
            ],
            'stray bytes between segments' => [static fn(string $jpeg) => substr_replace($jpeg, 'stray', 20, 0)],
            'damaged EXIF' => [static fn(string $jpeg) => substr_replace($jpeg, "\xFF\xE1\0\x0CExif\0\0junk", 2, 0)],
        ];
    }

    /** @dataProvider blemishes */
    public function test_what_browsers_put_up_with_is_accepted(callable $spoil): void
    {
        foreach (['-baseline' => 'avif', '-progressive' => 'jpeg'] as $options => $format) {
            $path = self::cjpeg($options);
            $spoilt = Fixture::from_bytes($spoil(file_get_contents($path)), 'a.jpg');

            self::assert_shows(
                Picture::open($path),
                self::render($spoilt, $format, [200, 150], ['keep_metadata' => true]),
                $format,
            );
        }
    }

    public function test_a_webcam_frame_needs_no_huffman_tables(): void
    {
        $path = self::cjpeg('-sample 2x1');
        $jpeg = file_get_contents($path);
        $frame = substr($jpeg, 0, strpos($jpeg, "\xFF\xC4")) . strstr($jpeg, "\xFF\xDA");

        self::assert_shows(Picture::open($path), self::render(Fixture::from_bytes($frame, 'a.jpg'), 'png'), 'png');
    }

    public static function encodings(): array
    {
        return [
            'baseline' => [['quality' => 89], '2x2,1x1,1x1'],
            'full chroma' => [['quality' => 90], '1x1,1x1,1x1'],
            'progressive' => [['quality' => 82, 'progressive' => true], '2x2,1x1,1x1'],
            'progressive at its best' => [['quality' => 100, 'progressive' => true], '1x1,1x1,1x1'],
        ];
    }

    /** @dataProvider encodings */
    public function test_each_encoding_is_read_by_libjpeg_without_a_warning(array $encoding, string $sampling): void
    {
        // More strips than there are restart markers.
        foreach (['a.jpg', 'a.png'] as $name) {
            $path = Fixture::save(Drawing::gradient(37, 1300), $name);
            $file = self::render($path, 'jpeg', null, $encoding);
            $written = Fixture::from_bytes($file, 'a.jpg');

            self::assert_shows(Picture::open($path), $file, 'jpeg');
            self::assertSame('', Process::run(['djpeg', $written])->stderr);
            self::assertSame($sampling, (new Imagick($written))->getImageProperty('jpeg:sampling-factor'));
            self::assertSame(isset($encoding['progressive']), str_contains($file, "\xFF\xC2"));
        }
    }

    private static function cjpeg(string $options): string
    {
        static $pixels = null;
        $pixels ??= Fixture::save(Drawing::photo(403, 301), 'a.ppm');
        $path = self::temp_directory() . '/a.jpg';
        Process::run(['cjpeg', '-quality', 92, ...explode(' ', $options), '-outfile', $path, $pixels])->output();

        return $path;
    }
}
