<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Tags;

use function Ferrotype\add_image_size;
use function Ferrotype\generate_attachment_metadata;

final class OrientationTest extends PictureTestCase
{
    public static function tags(): array
    {
        return self::cases(range(1, 8));
    }

    /** @dataProvider tags */
    public function test_every_exif_orientation_is_turned_upright_before_it_is_measured(int $tag): void
    {
        add_image_size('corner', 100, 150, ['left', 'top']);
        $path = Fixture::oriented($tag, 'a.jpg', 401, 300);
        $photo = Picture::open($path);

        $metadata = generate_attachment_metadata($path);

        self::assertSame([401, 300, "{$tag}"], [
            $metadata['width'],
            $metadata['height'],
            $metadata['image_meta']['orientation'],
        ]);
        self::assert_shows(
            $photo->cropped(0, 0, 200, 300),
            file_get_contents(dirname($path) . '/a-100x150.jpg'),
            'jpeg',
        );
        self::assert_shows($photo, self::render($path, 'png'), 'png');
        self::assertLessThan(
            8,
            Picture::from_data_uri($metadata['placeholder'])->resized(4, 3)->difference_from($photo),
        );
    }

    public function test_no_format_is_turned_twice_whatever_metadata_it_keeps(): void
    {
        $path = Tags::write(Fixture::oriented(6), ['XMP-tiff:Orientation' => 6, 'EXIF:Artist' => 'A']);
        $files = [];
        foreach (self::FORMATS as $format) {
            $bytes = self::render($path, $format, [200, 150], ['keep_metadata' => true]);
            self::assert_shows(Picture::open($path), $bytes, $format);
            $files[] = Fixture::from_bytes($bytes, "a.{$format}");
        }

        foreach (Tags::of_each($files) as $tags) {
            self::assertSame([1, 1], [$tags['EXIF:Orientation'] ?? 1, $tags['XMP:Orientation'] ?? 1]);
        }
    }

    public static function other_containers(): array
    {
        return self::cases(['png', 'webp', 'avif']);
    }

    /** @dataProvider other_containers */
    public function test_the_tag_counts_in_other_formats(string $format): void
    {
        $path = Fixture::oriented(7, "a.{$format}");

        self::assert_shows(new Picture(Drawing::photo()), self::render($path, 'jpeg', [200, 150]), 'jpeg');
    }

    public static function avif_boxes(): array
    {
        return [
            'a quarter turn' => [['--irot', 1], static fn(Picture $stored) => $stored->rotated(90)],
            'three quarters' => [['--irot', 3], static fn(Picture $stored) => $stored->rotated(270)],
            'top to bottom' => [['--imir', 0], static fn(Picture $stored) => $stored->rotated(180)->mirrored()],
            'turned, then mirrored' => [
                ['--irot', 1, '--imir', 1],
                static fn(Picture $stored) => $stored->rotated(90)->mirrored(),
            ],
            'cropped, then turned' => [
                ['--crop', '20,10,100,80', '--irot', 1],
                static fn(Picture $stored) => $stored->cropped(20, 10, 100, 80)->rotated(90),
            ],
        ];
    }

    /** @dataProvider avif_boxes */
    public function test_avif_boxes_are_applied(array $options, callable $shown): void
    {
        $stored = Fixture::save(Drawing::photo(200, 150), 'a.png');
        $path = Fixture::avif([$stored], $options);
        $as_stored = ['output' => ['file' => ['format' => 'jpeg', 'quality' => 95, 'keep_metadata' => true]]];

        self::assert_shows($shown(Picture::open($stored)), self::render($path, 'png'), 'png');
        self::assert_shows($shown(Picture::open($stored)), self::render_request($path, $as_stored), 'jpeg');
    }

    public function test_pixels_left_as_stored_keep_the_tag(): void
    {
        $path = Fixture::oriented(6);

        foreach (['jpeg', 'avif'] as $format) {
            $file = self::render_request($path, ['output' => ['file' => ['format' => $format, 'quality' => 82]]]);
            self::assert_shows(Picture::open($path), $file, $format);
        }
    }

    public function test_an_edit_that_undoes_the_tag_does_not_bring_it_back(): void
    {
        $path = Fixture::oriented(6);
        $output = ['file' => ['format' => 'jpeg', 'quality' => 82]];

        $file = self::render_request($path, ['upright' => true, 'steps' => [['rotate' => 90]], 'output' => $output]);

        self::assert_shows(Picture::open($path)->rotated(90), $file, 'jpeg');
    }

    public function test_edits_follow_one_another(): void
    {
        $path = Fixture::oriented(5);
        $steps = [
            ['crop' => [41, 21, 300, 200, 300, 200]],
            ['rotate' => -90],
            ['flip' => [false, true]],
            ['crop' => [0, 100, 200, 200, 100, 100]],
        ];

        $file = self::render_request($path, [
            'upright' => true,
            'steps' => $steps,
            'output' => ['file' => ['format' => 'png', 'quality' => 82]],
        ]);

        $expected = Picture::open($path)
            ->cropped(41, 21, 300, 200)
            ->rotated(-90)
            ->mirrored()
            ->cropped(0, 100, 200, 200);
        self::assert_shows($expected, $file, 'png');
    }
}
