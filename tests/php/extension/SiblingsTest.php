<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Internal\Source;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;

use function Ferrotype\create_placeholder;

/** The AVIF and WebP files that stand beside a size. */
final class SiblingsTest extends PictureTestCase
{
    public function test_the_text_of_a_screenshot_stays_crisp(): void
    {
        $path = Fixture::save(Drawing::screenshot(), 'a.png');
        $png = self::render($path, 'png', [480, 300]);

        foreach (['webp' => 0, 'avif' => 1.2] as $format => $tolerance) {
            $file = self::render($path, $format, [480, 300], ['sibling' => true]);

            self::assertLessThanOrEqual(
                $tolerance,
                Picture::from_bytes($file)->difference_from(Picture::from_bytes($png)),
                $format,
            );
            self::assertLessThan(strlen($png), strlen($file), $format);
        }
    }

    public function test_a_photograph_in_a_png_is_compressed_as_a_photograph(): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.png');

        foreach (['webp', 'avif'] as $format) {
            self::assertLessThan(filesize($path) / 4, strlen(self::render($path, $format, null, [
                'sibling' => true,
            ])), $format);
        }
    }

    public function test_a_lossless_webp_gives_lossless_sizes(): void
    {
        $path = Fixture::converted(Drawing::photo(100, 75), '-define webp:lossless=true', 'a.webp');

        self::assertSame(
            0,
            Picture::from_bytes(self::render($path, 'webp'))->worst_difference_from(Picture::open($path)),
        );
    }

    public function test_an_avif_has_ten_bits_unless_it_has_alpha(): void
    {
        $depths = static function (\Imagick $drawing): array {
            $file = self::render(Fixture::save($drawing, 'a.png'), 'avif', [80, 60], ['sibling' => true]);
            // Each image's `pixi` box ends in its count of channels and their depths.
            preg_match_all('/pixi\0{4}.(.)/s', $file, $found);

            return array_map(ord(...), $found[1]);
        };

        self::assertSame([10], $depths(Drawing::photo()));
        self::assertSame([8, 8], $depths(Drawing::logo()));
    }

    public function test_a_sibling_comes_from_the_original_when_its_counterpart_shows_the_same(): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.jpg');
        // As core's GD editor makes a size.
        $size = imagecreatetruecolor(200, 150);
        imagecopyresampled($size, imagecreatefromjpeg($path), 0, 0, 0, 0, 200, 150, 400, 300);
        ob_start();
        imagejpeg($size, null, 60);
        $made_by_gd = ob_get_clean();

        self::assertSame(self::sibling($path, null), self::sibling($path, $made_by_gd));
        self::assertSame(self::sibling($path, null), self::sibling($path, 'not a picture'));
    }

    public function test_a_sibling_follows_a_counterpart_that_was_cropped_or_marked(): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.jpg');
        $edits = ['-crop 200x150+30+30 +repage', '-resize 200x150 -region 24x12+170+130 -evaluate add 30%'];

        foreach ($edits as $options) {
            $counterpart = Fixture::converted(Drawing::photo(), $options, 'a.jpg');
            $sibling = self::sibling($path, file_get_contents($counterpart));

            self::assertNotSame(self::sibling($path, null), $sibling);
            self::assert_shows(Picture::open($counterpart), $sibling, 'webp');
        }
    }

    public function test_one_bad_source_leaves_the_rest_of_a_batch_alone(): void
    {
        $good = Fixture::save(Drawing::photo(), 'a.jpg');
        $sources = array_map(Source::open(...), [$good, Fixture::truncated($good, 0.5), $good]);

        // With a budget of one byte, each runs alone.
        $results = Source::render_all($sources, array_fill(0, 3, [['output' => 'placeholder']]), 1);

        self::assertSame([create_placeholder($good)], $results[0]['outputs']);
        self::assertStringContainsString('truncated', $results[1]['error']);
        self::assertSame($results[0], $results[2]);
    }

    private static function sibling(string $path, ?string $counterpart): string
    {
        $steps = [['crop' => [0, 0, 400, 300, 200, 150]]];

        return self::render_request($path, [
            'steps' => $steps,
            'output' => ['file' => ['format' => 'webp', 'quality' => 82, 'sibling' => true]],
            'counterpart' => $counterpart === null ? null : ['bytes' => $counterpart, 'steps' => $steps],
        ]);
    }
}
