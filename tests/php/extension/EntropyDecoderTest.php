<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Exception;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;

/** Our Huffman decoder gives exactly what libjpeg gives for the same coefficients, which it gets arithmetic-coded. */
final class EntropyDecoderTest extends PictureTestCase
{
    /** Each colour's DC apart, split bands, and three rounds of refinement. */
    private const ODD_SCANS = '0: 0 0 0 2; 1: 0 0 0 0; 2: 0 0 0 0; 0: 0 0 2 1; 0: 0 0 1 0;
        0: 1 1 0 3; 0: 2 62 0 3; 0: 63 63 0 0; 0: 1 62 3 2; 0: 1 30 2 1; 0: 31 62 2 1; 0: 1 62 1 0;
        1: 1 63 0 0; 2: 1 63 0 1; 2: 1 63 1 0;';

    public function test_any_sampling_size_quality_and_scan_order_gives_the_same_samples(): void
    {
        mt_srand(11);
        $scans = static fn(string $script): array => ['-scans', Fixture::from_bytes($script, 'scans.txt')];
        $scripts = [['-baseline'], ['-optimize'], $scans('0; 1 2;'), ['-progressive'], $scans(self::ODD_SCANS)];
        $restarts = [[], ['-restart', '1'], ['-restart', '5B']];
        foreach (['1x1', '2x2', '2x1', '1x2', '4x1', '3x2', '1x1,2x2,1x2'] as $sampling) {
            foreach ($scripts as $script) {
                $quality = [3, 75, 100][mt_rand(0, 2)];
                [$width, $height] = [mt_rand(1, 90), mt_rand(1, 330)];
                $image = $quality === 100 ? Drawing::noise($width, $height) : Drawing::photo($width, $height);
                $options = ['-quality', $quality, '-sample', $sampling, ...$script, ...$restarts[mt_rand(0, 2)]];

                self::assert_decodes_as_libjpeg(
                    self::encode($image, $options),
                    "{$width}x{$height} " . implode(' ', $options),
                );
            }
        }
        self::assert_decodes_as_libjpeg(self::encode(Drawing::photo(77, 201), [
            '-progressive',
            '-grayscale',
            '-sample',
            '2x2',
        ]), 'grey');
    }

    public function test_damage_within_a_scan_gives_the_same_samples_or_an_error(): void
    {
        mt_srand(12);
        $layouts = [['-baseline'], ['-restart', '1'], ['-progressive']];
        $files = array_map(static fn($options) => self::encode(Drawing::photo(120, 600), $options), $layouts);
        $compared = 0;
        for ($round = 0; $round < 60; $round++) {
            $bytes = file_get_contents($files[$round % 3]);
            $bytes[mt_rand(700, strlen($bytes) - 3)] = chr(mt_rand(1, 254));
            try {
                self::assert_decodes_as_libjpeg(Fixture::from_bytes($bytes, 'a.jpg'), "round {$round}");
                $compared++;
            } catch (Exception) {
                continue;
            }
        }
        self::assertGreaterThan(45, $compared);
    }

    private static function encode(\Imagick $image, array $options): string
    {
        $path = self::temp_directory() . '/a.jpg';
        Process::run([
            'cjpeg',
            ...$options,
            '-outfile',
            $path,
            Fixture::converted($image, '-depth 8', 'a.ppm'),
        ])->output();

        return $path;
    }

    private static function assert_decodes_as_libjpeg(string $path, string $case): void
    {
        [$width, $height] = getimagesize($path);
        // For these sizes the decoder itself reduces by 1, 2, 4 and 8.
        $sizes = array_map(static fn($part) => [max(1, intdiv($width, $part)), max(1, intdiv($height, $part))], [
            1,
            4,
            8,
            16,
        ]);
        $digests = static fn($file) => array_map(static fn($size) => md5(self::render($file, 'png', $size)), $sizes);
        $ours = $digests($path);
        // It exits with a warning on damaged data, and still writes what it has read.
        Process::run(['jpegtran', '-arithmetic', '-outfile', "{$path}.jpg", $path]);

        self::assertSame($digests("{$path}.jpg"), $ours, $case);
    }
}
