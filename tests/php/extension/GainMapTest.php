<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Internal\Source;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\GainMap;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Profile;
use Ferrotype\Tests\Support\Tags;

/** Each map here is a small copy of its picture, so it lies rightly just when the two still look alike. */
final class GainMapTest extends PictureTestCase
{
    private const APPLE = "xmlns:HDRGainMap='http://ns.apple.com/HDRGainMap/1.0/' HDRGainMap:HDRGainMapVersion='65536'";

    public static function orientations(): array
    {
        return self::cases(range(1, 8));
    }

    /** @dataProvider orientations */
    public function test_the_map_follows_each_turn_and_crop(int $tag): void
    {
        $picture = Fixture::oriented($tag);
        $stored = new \Imagick($picture);
        $stored->resizeImage($stored->getImageWidth() / 2, 0, \Imagick::FILTER_LANCZOS, 1);
        $map = GainMap::with_segments(Fixture::save($stored, 'map.jpg'), GainMap::ultra_hdr());
        $path = GainMap::join(file_get_contents($picture), [$map], is_little_endian: ($tag % 2) === 0);
        $steps = [['rotate' => 90 * $tag], ['crop' => [31, 17, 240, 180, 160, 120]], ['flip' => [$tag > 4, false]]];

        $file = self::render_request($path, [
            'upright' => true,
            'steps' => $steps,
            'output' => ['file' => ['format' => 'jpeg', 'quality' => 95]],
        ]);

        $map = Picture::from_bytes(GainMap::of($file));
        self::assertSame([80, 60], $map->size());
        self::assertLessThan(6.5, $map->difference_from(Picture::from_bytes($file)));
    }

    public function test_libultrahdr_reads_each_kind_as_it_reads_the_original(): void
    {
        $channels = '<g:GainMapMax><rdf:Seq><rdf:li>2</rdf:li> <rdf:li>2</rdf:li><rdf:li>2.0</rdf:li></rdf:Seq></g:GainMapMax>';
        $paths = [
            'Ultra HDR' => self::photo_with(GainMap::ultra_hdr()),
            'ISO' => self::photo_with(GainMap::iso()),
            'both' => self::photo_with(GainMap::ultra_hdr() . GainMap::iso()),
            'Apple' => self::photo_with(GainMap::xmp(self::APPLE), self::apple_exif()),
        ];
        $sizes = array_map(self::size_of(...), $paths);
        $script = <<<'JS'
            const sharp = require('sharp');
            const read = async (path) => sharp((await sharp(path).metadata()).gainMap.image).metadata();
            Promise.all(process.argv.slice(1).map(read)).then((maps) => console.log(maps.map((map) => map.width).join()));
            JS;
        $root = dirname(__DIR__, 3);
        $script = str_replace("'sharp'", json_encode("{$root}/node_modules/sharp"), $script);

        self::assertSame('50,50,50,50', Process::run(['node', '-e', $script, ...array_values($sizes)])->output());
        self::assertStringContainsString(GainMap::iso(), GainMap::of(file_get_contents($sizes['ISO'])));
        $listed = self::size_of(self::photo_with(GainMap::xmp(
            "xmlns:g='http://ns.adobe.com/hdr-gain-map/1.0/'",
            $channels,
        )));
        $map = GainMap::of(file_get_contents($listed));
        [$first, $second] = Tags::of_each([$listed, Fixture::from_bytes($map, 'map.jpg')]);
        self::assertSame([strlen($map), 1.0], [$first['XMP:DirectoryItemLength'], $first['XMP:Version']]);
        self::assertEquals([2, 2, 2], $second['XMP:GainMapMax']);
    }

    public function test_only_the_numbers_of_the_map_and_of_apples_note_are_passed_on(): void
    {
        $comment = "xmlns:exif='http://ns.adobe.com/exif/1.0/' exif:UserComment='secret'";
        $segments =
            GainMap::xmp(
                self::APPLE . ' ' . GainMap::ULTRA_HDR . " hdrgm:GainMapMax='2' hdrgm:Note='secret' {$comment}",
            )
            . GainMap::segment(0xE2, substr(GainMap::iso(), 4) . 'secret')
            . GainMap::segment(0xFE, 'secret');
        $picture = GainMap::with_segments(Fixture::save(Drawing::photo(), 'a.jpg'), self::apple_exif());
        $map = GainMap::with_segments(Fixture::credited('map.jpg', 100, 75), '');
        $path = GainMap::join($picture, [substr_replace($map, $segments, 2, 0) . 'secret']);

        $size = self::size_of($path);

        $file = file_get_contents($size);
        self::assertNotSame('', GainMap::of($file));
        self::assertDoesNotMatchRegularExpression('/secret|Box Camera|GPS/', $file);
        $tags = Tags::of($size);
        self::assertSame([1.5, 0.25], [$tags['MakerNotes:HDRHeadroom'], $tags['MakerNotes:HDRGain']]);
    }

    public function test_the_picture_keeps_its_own_metadata_and_profile(): void
    {
        $map = GainMap::with_segments(
            Fixture::profiled(Profile::DisplayP3, 'map.jpg', 100, 75),
            GainMap::ultra_hdr() . GainMap::iso(0),
        );
        $path = GainMap::join(file_get_contents(Fixture::credited()), [$map]);

        [$stripped, $kept] = Tags::of_each([self::size_of($path), self::size_of($path, ['keep_metadata' => true])]);

        foreach ([$stripped, $kept] as $tags) {
            self::assertSame([Fixture::ARTIST, Fixture::COPYRIGHT], [$tags['EXIF:Artist'], $tags['XMP:Rights']]);
            self::assertSame(2, $tags['MPF:NumberOfImages']);
            self::assertSame($tags['File:FileSize'], $tags['MPF:MPImageStart'] + $tags['MPF:MPImageLength']);
            self::assertArrayNotHasKey('ExifTool:Warning', $tags);
        }
        self::assertArrayNotHasKey('XMP:GPSLatitude', $stripped);
        self::assertSame(48.5, $kept['XMP:GPSLatitude']);
        self::assertStringContainsString(Profile::DisplayP3->bytes(), GainMap::of(self::render($path, 'jpeg', [8, 6])));
    }

    public function test_the_map_is_found_behind_a_preview_and_a_wrong_index(): void
    {
        $preview = file_get_contents(Fixture::save(Drawing::flat('red', 40, 30), 'preview.jpg'));
        $picture = file_get_contents(Fixture::save(Drawing::photo(), 'a.jpg'));
        $bytes = file_get_contents(GainMap::join($picture, [$preview, self::map(GainMap::iso())]));
        $shifted = substr_replace($bytes, GainMap::segment(0xFE, 'a comment'), strpos($bytes, "\xFF\xDB\x00"), 0);

        $file = self::render(Fixture::from_bytes($shifted, 'a.jpg'), 'jpeg', [1, 1], ['progressive' => true]);

        self::assertSame([1, 1], Picture::from_bytes(GainMap::of($file))->size());
        self::assertSame(2, substr_count($file, "\xFF\xD8\xFF"));
    }

    public function test_a_damaged_map_costs_only_the_map(): void
    {
        $plain = Fixture::save(Drawing::photo(), 'a.jpg');
        $sound = self::map(GainMap::ultra_hdr());
        $frame = strpos($sound, "\xFF\xC0\x00");
        $maps = [
            'cut in its pixels' => substr($sound, 0, -1500),
            'cut in its header' => substr($sound, 0, $frame),
            'past the limits' => substr_replace($sound, pack('n2', 60_000, 60_000), $frame + 5, 4),
            'of no size' => substr_replace($sound, pack('n2', 0, 0), $frame + 5, 4),
            'no number' => self::map(GainMap::xmp(GainMap::ULTRA_HDR . " hdrgm:GainMapMax='NaN'")),
            'deeply nested' => self::map(GainMap::xmp(GainMap::ULTRA_HDR, str_repeat('<a>', 20_000))),
            'a short record' => self::map(GainMap::segment(0xE2, substr(GainMap::iso(), 4, -1))),
            'a later version' => self::map(str_replace("-1\0\0\0", "-1\0\0\1", GainMap::iso())),
        ];

        foreach ($maps as $name => $map) {
            $file = self::render(GainMap::join(file_get_contents($plain), [$map]), 'jpeg', [200, 150]);
            self::assertTrue($file === self::render($plain, 'jpeg', [200, 150]), $name);
        }
    }

    public function test_other_formats_show_the_base_picture(): void
    {
        $path = Fixture::gain_map();

        self::assertTrue(Source::open($path)->header()['gain_map']);
        self::assertFalse(Source::open(Fixture::credited())->header()['gain_map']);
        $file = self::render($path, 'webp', [200, 150], ['keep_metadata' => true]);
        self::assert_shows(new Picture(Drawing::photo()), $file, 'webp');
        self::assertStringNotContainsString('hdrgm:Version', $file);
    }

    private static function map(string $segments): string
    {
        return GainMap::with_segments(Fixture::save(Drawing::photo(100, 75), 'map.jpg'), $segments);
    }

    private static function photo_with(string $map_segments, string $own_segments = ''): string
    {
        $picture = GainMap::with_segments(Fixture::save(Drawing::photo(), 'a.jpg'), $own_segments);

        return GainMap::join($picture, [self::map($map_segments)]);
    }

    private static function size_of(string $path, array $encoding = []): string
    {
        return Fixture::from_bytes(self::render($path, 'jpeg', [200, 150], $encoding), 'size.jpg');
    }

    /** A maker note with an identifier, and the two numbers for the headroom. */
    private static function apple_exif(): string
    {
        $field = static fn(int ...$numbers): string => pack('n2N2', ...$numbers);
        $note =
            "Apple iOS\0\0\1MM\0\3"
            . $field(17, 2, 8, 56)
            . $field(33, 10, 1, 64)
            . $field(48, 10, 1, 72)
            . pack('Na8N4', 0, 'secret', 3, 2, 1, 4);
        $directory = static fn(int ...$numbers): string => "\0\1" . $field(...$numbers) . "\0\0\0\0";

        return GainMap::segment(
            0xE1,
            "Exif\0\0MM\0*\0\0\0\x08" . $directory(0x8769, 4, 1, 26) . $directory(0x927C, 7, strlen($note), 44) . $note,
        );
    }
}
