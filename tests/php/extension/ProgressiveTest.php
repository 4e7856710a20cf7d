<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Exception;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;

/** Our progressive decoder gives exactly what libjpeg gives for the same coefficients stored sequentially. */
final class ProgressiveTest extends PictureTestCase
{
    /** Each colour's DC apart, split bands, and three rounds of refinement. */
    private const ODD_SCANS = '0: 0 0 0 2; 1: 0 0 0 0; 2: 0 0 0 0; 0: 0 0 2 1; 0: 0 0 1 0;
        0: 1 1 0 3; 0: 2 62 0 3; 0: 63 63 0 0; 0: 1 62 3 2; 0: 1 30 2 1; 0: 31 62 2 1; 0: 1 62 1 0;
        1: 1 63 0 0; 2: 1 63 0 1; 2: 1 63 1 0;';

    public function test_any_sampling_size_quality_and_scan_order_gives_the_same_samples(): void
    {
        mt_srand(11);
        $scripts = [['-progressive'], ['-scans', Fixture::from_bytes(self::ODD_SCANS, 'scans.txt')]];
        foreach (['1x1', '2x2', '2x1', '1x2', '4x1', '3x2', '1x1,2x2,1x2'] as $sampling) {
            foreach ([3, 75, 100] as $quality) {
                [$width, $height] = [mt_rand(1, 90), mt_rand(1, 330)];
                $image = $quality === 100 ? Drawing::noise($width, $height) : Drawing::photo($width, $height);
                $options = ['-quality', $quality, '-sample', $sampling, ...$scripts[mt_rand(0, 1)]];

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
        $whole = file_get_contents(self::encode(Drawing::photo(120, 600), ['-progressive']));
        $compared = 0;
        for ($round = 0; $round < 40; $round++) {
            $bytes = $whole;
            $bytes[mt_rand(400, strlen($bytes) - 3)] = chr(mt_rand(1, 254));
            try {
                self::assert_decodes_as_libjpeg(Fixture::from_bytes($bytes, 'a.jpg'), "round {$round}");
                $compared++;
            } catch (Exception) {
                continue;
            }
        }
        self::assertGreaterThan(30, $compared);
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

    private static function assert_decodes_as_libjpeg(string $progressive, string $case): void
    {
        $ours = self::render($progressive, 'png');
        // It exits with a warning on damaged data, and still writes what it has read.
        Process::run(['jpegtran', '-outfile', "{$progressive}.jpg", $progressive]);

        self::assertSame(md5(self::render("{$progressive}.jpg", 'png')), md5($ours), $case);
    }
}
