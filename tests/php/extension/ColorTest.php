<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Png;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Profile;
use Imagick;

use function Ferrotype\create_placeholder;

final class ColorTest extends PictureTestCase
{
    public static function wide_gamuts(): array
    {
        return [
            'Display P3 JPEG' => [Profile::DisplayP3, 'jpg'],
            'ProPhoto JPEG' => [Profile::ProPhoto, 'jpg'],
            'Adobe RGB WebP' => [Profile::AdobeRgb, 'webp'],
            'ProPhoto PNG' => [Profile::ProPhoto, 'png'],
            'Adobe RGB AVIF' => [Profile::AdobeRgb, 'avif'],
        ];
    }

    /** @dataProvider wide_gamuts */
    public function test_every_format_and_the_placeholder_keep_a_wide_gamut_picture_true(
        Profile $profile,
        string $extension,
    ): void {
        // Saturated, so that a lost profile shows.
        $image = Drawing::gradient(160, 120);
        $image->profileImage('icc', Profile::Srgb->bytes());
        $image->profileImage('icc', $profile->bytes());
        $path = Fixture::save($image, "a.{$extension}");
        $expected = new Picture(Drawing::gradient(160, 120));

        foreach (self::FORMATS as $format) {
            self::assert_shows($expected, self::render($path, $format, [120, 90]), $format);
        }
        $in_srgb = Picture::from_data_uri(create_placeholder(Fixture::save(Drawing::gradient(160, 120), 'a.png')));
        self::assertLessThan(5, Picture::from_data_uri(create_placeholder($path))->difference_from($in_srgb));
        self::assertStringContainsString($profile->bytes(), self::render($path, 'webp'));
    }

    public function test_an_srgb_profile_is_not_repeated_in_every_size(): void
    {
        self::assertStringNotContainsString('ICC_PROFILE', self::render(Fixture::profiled(Profile::Srgb), 'jpeg'));
    }

    public static function print_files(): array
    {
        $without_profile = static fn(): string => Fixture::converted(Drawing::photo(), '-colorspace CMYK', 'a.jpg');

        return [
            'YCCK with a profile' => [static fn() => Fixture::profiled(Profile::Cmyk)],
            'YCCK without one' => [$without_profile],
            'CMYK with a profile' => [static function (): string {
                $path = self::temp_directory() . '/a.jpg';
                Process::run([
                    'vips',
                    'icc_transform',
                    Fixture::profiled(Profile::Srgb),
                    "{$path}[Q=92]",
                    Profile::Cmyk->value,
                ])->output();

                return $path;
            }],
        ];
    }

    /** @dataProvider print_files */
    public function test_print_colours_become_srgb(callable $make): void
    {
        $path = $make();

        foreach (self::FORMATS as $format) {
            $file = self::render($path, $format, [200, 150]);
            self::assert_shows(Picture::open($path), $file, $format);
            self::assertStringNotContainsString('CMYK', $file);
        }
    }

    public function test_grey_stays_grey_and_follows_its_profile(): void
    {
        $plain = Fixture::converted(Drawing::photo(), '-colorspace Gray', 'a.jpg');

        foreach ([$plain, Fixture::profiled(Profile::Gray)] as $path) {
            foreach (self::FORMATS as $format) {
                self::assert_shows(Picture::open($path), self::render($path, $format, [200, 150]), $format);
            }
            self::assertSame(1, getimagesizefromstring(self::render($path, 'jpeg'))['channels']);
        }
    }

    public function test_a_damaged_profile_is_ignored(): void
    {
        $bytes = str_replace('acsp', 'oops', file_get_contents(Fixture::profiled(Profile::AdobeRgb)));
        $stored = new Imagick();
        $stored->readImageBlob($bytes);
        $stored->stripImage();

        foreach (['jpeg', 'png', 'gif'] as $format) {
            $file = self::render(Fixture::from_bytes($bytes, 'a.jpg'), $format, [200, 150]);
            self::assert_shows(new Picture($stored), $file, $format);
            self::assertDoesNotMatchRegularExpression('/ICC_PROFILE|iCCP/', $file);
        }
    }

    public static function linear_light(): array
    {
        $with_gamma = static function (): string {
            $linear = Fixture::converted(
                Drawing::photo(),
                '-depth 16 -evaluate multiply 0.2 -colorspace RGB -set colorspace sRGB',
                'png48:a.png',
            );

            return Fixture::from_bytes(
                Png::with_chunks(file_get_contents($linear), Png::chunk('gAMA', pack('N', 100_000))),
                'a.png',
            );
        };

        return [
            'PNG' => [$with_gamma],
            'AVIF' => [static fn() => Fixture::avif([$with_gamma()], ['--depth', 12, '--cicp', '1/8/1', '--max', 0])],
        ];
    }

    /** @dataProvider linear_light */
    public function test_deep_linear_light_keeps_its_shadows(callable $make): void
    {
        $dark = Drawing::photo();
        $dark->evaluateImage(Imagick::EVALUATE_MULTIPLY, 0.2);

        $picture = Picture::from_bytes(self::render($make(), 'png'));

        self::assertLessThan(1.0, $picture->difference_from(new Picture($dark)));
    }

    public function test_colour_codes_count_as_a_profile(): void
    {
        $image = Drawing::gradient(160, 120);
        $image->profileImage('icc', Profile::Srgb->bytes());
        $image->profileImage('icc', Profile::DisplayP3->bytes());
        $png = Png::with_chunks(file_get_contents(Fixture::save($image, 'a.png')), Png::chunk('cICP', "\x0C\x0D\0\1"));
        $path = Fixture::from_bytes($png, 'a.png');

        foreach ([$path, Fixture::avif([$path], ['--cicp', '12/13/6'])] as $source) {
            foreach (['jpeg', 'png'] as $format) {
                self::assert_shows(new Picture(Drawing::gradient(160, 120)), self::render($source, $format), $format);
            }
        }
    }
}
