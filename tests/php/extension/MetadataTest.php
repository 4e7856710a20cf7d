<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Png;
use Ferrotype\Tests\Support\Tags;

use function Ferrotype\generate_attachment_metadata;

final class MetadataTest extends PictureTestCase
{
    /** GIF has no place for any. */
    private const CARRIERS = ['jpeg', 'png', 'webp', 'avif'];

    public static function carriers(): array
    {
        return self::cases(self::CARRIERS);
    }

    /** @dataProvider carriers */
    public function test_credits_pass_from_any_format_to_any_other_and_the_location_does_not(string $from): void
    {
        foreach (self::tags_of_sizes(Fixture::credited("a.{$from}", 80, 60)) as $format => $tags) {
            self::assertSame(
                [Fixture::ARTIST, Fixture::COPYRIGHT, Fixture::COPYRIGHT],
                [$tags['EXIF:Artist'] ?? null, $tags['EXIF:Copyright'] ?? null, $tags['XMP:Rights'] ?? null],
                $format,
            );
            self::assertSame([], preg_grep('/GPS|Model$|Warning/', array_keys($tags)), $format);
        }
    }

    public function test_keep_metadata_keeps_the_location_and_the_camera(): void
    {
        foreach (self::tags_of_sizes(Fixture::credited('a.jpg', 80, 60), [
            'keep_metadata' => true,
        ]) as $format => $tags) {
            self::assertSame(
                [48.5, 48.5, 'Box Camera'],
                [$tags['EXIF:GPSLatitude'], $tags['XMP:GPSLatitude'], $tags['EXIF:Model']],
                $format,
            );
        }
    }

    public function test_an_iptc_notice_reaches_formats_that_have_no_iptc(): void
    {
        $path = Tags::write(Fixture::save(Drawing::photo(80, 60), 'a.jpg'), [
            'IPTC:CopyrightNotice' => 'Agency',
            'IPTC:City' => 'Home',
        ]);

        $sizes = self::tags_of_sizes($path);

        self::assertSame(array_fill(0, 4, 'Agency'), array_column($sizes, 'EXIF:Copyright'));
        self::assertSame(['Agency'], array_column($sizes, 'IPTC:CopyrightNotice'));
        self::assertSame([], array_column($sizes, 'IPTC:City'));
    }

    public static function png_notices(): array
    {
        $xmp = static fn(string $property): string => Png::chunk('iTXt', "XML:com.adobe.xmp\0\0\0\0\0{$property}");
        $rights = '<rdf:Alt><rdf:li xml:lang="x-default">Owner</rdf:li></rdf:Alt></dc:rights>';

        return [
            'text' => [Png::chunk('tEXt', "Copyright\0Owner"), ''],
            'text after the pixels' => ['', Png::chunk('tEXt', "Copyright\0Owner")],
            'compressed text' => [Png::chunk('zTXt', "Copyright\0\0" . gzcompress('Owner')), ''],
            'international text' => [Png::chunk('iTXt', "Copyright\0\0\0\0\0Owner"), ''],
            'XMP that declares its namespace in place' => [
                $xmp('<dc:rights xmlns:dc="http://purl.org/dc/elements/1.1/">' . $rights),
                '',
            ],
        ];
    }

    /** @dataProvider png_notices */
    public function test_a_png_notice_is_kept_however_it_is_written(string $before, string $after): void
    {
        $path = Fixture::from_bytes(Png::with_chunks(Png::black(8, 8), $before, $after), 'a.png');

        self::assertStringContainsString('Owner', self::render($path, 'png'));
    }

    public function test_image_meta_has_the_shape_that_core_gives_it(): void
    {
        $path = Tags::write(Fixture::save(Drawing::photo(80, 60), 'a.jpg'), [
            'EXIF:FNumber' => 2.8,
            'EXIF:Artist' => "Ren\xE9",
            'EXIF:Model' => 'Box Camera ',
            'EXIF:ImageDescription' => 'A branch',
            'EXIF:CreateDate' => '2020:01:31 12:00:00',
            'EXIF:FocalLength' => 35,
            'EXIF:ISO' => 400,
            'EXIF:ExposureTime' => '1/60',
            'IPTC:CopyrightNotice' => 'Agency',
            'IPTC:Keywords' => 'tree',
            'XMP-iptcCore:AltTextAccessibility' => 'Leaves & sky',
        ]);

        self::assertSame(
            [
                'aperture' => '2.8',
                'credit' => 'René',
                'camera' => 'Box Camera',
                'caption' => 'A branch',
                'created_timestamp' => '1580472000',
                'copyright' => 'Agency',
                'focal_length' => '35',
                'iso' => '400',
                'shutter_speed' => '0.016666666666667',
                'title' => 'A branch',
                'orientation' => '0',
                'keywords' => ['tree'],
                'alt' => 'Leaves & sky',
            ],
            generate_attachment_metadata($path)['image_meta'],
        );
    }

    /** @return array<string, array<string, mixed>> By format. */
    private static function tags_of_sizes(string $path, array $encoding = []): array
    {
        $write = static fn(string $format): string => Fixture::from_bytes(
            self::render($path, $format, [40, 30], $encoding),
            "a.{$format}",
        );

        return Tags::of_each(array_combine(self::CARRIERS, array_map($write, self::CARRIERS)));
    }
}
