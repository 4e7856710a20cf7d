<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\ArgumentException;
use Ferrotype\FileException;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Imagick;
use stdClass;

use function Ferrotype\add_image_size;
use function Ferrotype\generate_attachment_metadata;

final class AttachmentMetadataTest extends PictureTestCase
{
    public function test_the_sizes_are_written_beside_the_file_and_described_as_wordpress_does(): void
    {
        add_image_size('thumbnail', 100, 100, true);
        add_image_size('medium', 200, 200);
        add_image_size('large', 1024, 1024);
        $path = Fixture::save(Drawing::photo(), 'my photo.jpg');
        $original = file_get_contents($path);

        $metadata = generate_attachment_metadata($path);

        $size = static fn(int $width, int $height): array => [
            'file' => "my photo-{$width}x{$height}.jpg",
            'width' => $width,
            'height' => $height,
            'mime-type' => 'image/jpeg',
            'filesize' => filesize(dirname($path) . "/my photo-{$width}x{$height}.jpg"),
        ];
        $sizes = ['thumbnail' => $size(100, 100), 'medium' => $size(200, 150)];
        $expected = [
            'width' => 400,
            'height' => 300,
            'file' => 'my photo.jpg',
            'filesize' => strlen($original),
            'sizes' => $sizes,
        ];
        self::assertSame($expected, array_slice($metadata, 0, 5));
        self::assertSame(['image_meta', 'placeholder'], array_keys(array_slice($metadata, 5)));
        self::assertSame(['my photo-100x100.jpg', 'my photo-200x150.jpg', 'my photo.jpg'], self::neighbours($path));
        self::assertSame($original, file_get_contents($path));
        self::assertSame(
            fileperms(dirname($path)) & 0o666,
            fileperms(dirname($path) . '/my photo-100x100.jpg') & 0o777,
        );
    }

    public function test_each_crop_anchor_shows_its_own_part_in_its_own_file(): void
    {
        $offsets = ['left' => 0, 'center' => 50, 'right' => 100];
        foreach (array_keys($offsets) as $anchor) {
            add_image_size($anchor, 150, 150, [$anchor, 'top']);
        }
        add_image_size('same as center', 150, 150, true);
        $path = Fixture::save(Drawing::photo(), 'a.png');

        $sizes = generate_attachment_metadata($path)['sizes'];

        foreach ($offsets as $anchor => $x) {
            $file = file_get_contents(dirname($path) . '/' . $sizes[$anchor]['file']);
            self::assert_shows(Picture::open($path)->cropped($x, 0, 300, 300), $file, 'png');
        }
        self::assertSame($sizes['center'], $sizes['same as center']);
    }

    public function test_a_small_source_is_cropped_but_never_enlarged(): void
    {
        add_image_size('banner', 920, 480, true);
        add_image_size('larger', 900, 900, true);
        add_image_size('a pixel less', 799);
        add_image_size('unbounded');

        $sizes = generate_attachment_metadata(Fixture::save(Drawing::photo(800, 533), 'a.jpg'))['sizes'];

        self::assertSame(['banner' => 'a-800x480.jpg'], array_map(static fn(array $size) => $size['file'], $sizes));
    }

    public static function names(): array
    {
        return [
            'upper case' => ['jpg', 'GRÖSSE.JPG', [], 'GRÖSSE-100x75.jpg', 'jpeg'],
            'long extension' => ['jpg', 'a.b.jpeg', [], 'a.b-100x75.jpeg', 'jpeg'],
            'no extension' => ['png', 'cat', [], 'cat-100x75.png', 'png'],
            'wrong extension' => ['png', 'cat.jpg', [], 'cat-100x75-jpg.png', 'png'],
            'JPEG to WebP' => ['jpg', 'cat.jpg', ['format' => 'webp'], 'cat-100x75-jpg.webp', 'webp'],
            'PNG to WebP' => ['png', 'cat.png', ['format' => 'image/webp'], 'cat-100x75-png.webp', 'webp'],
        ];
    }

    /** @dataProvider names */
    public function test_content_decides_the_format_and_sources_of_one_stem_share_no_file(
        string $content,
        string $name,
        array $options,
        string $expected,
        string $format,
    ): void {
        add_image_size('small', 100);
        $path = self::temp_copy(Fixture::save(Drawing::photo(), "a.{$content}"), $name);

        $size = generate_attachment_metadata($path, $options)['sizes']['small'];

        self::assertSame([$expected, "image/{$format}"], [$size['file'], $size['mime-type']]);
        self::assert_shows(Picture::open($path), file_get_contents(dirname($path) . "/{$expected}"), $format);
    }

    public function test_quality_and_progressive_reach_the_encoder(): void
    {
        add_image_size('small', 200);
        $path = Fixture::save(Drawing::photo(), 'a.jpg');

        generate_attachment_metadata($path, ['quality' => 60, 'progressive' => true]);

        $written = new Imagick(dirname($path) . '/a-200x150.jpg');
        self::assertSame(60, $written->getImageCompressionQuality());
        self::assertSame(Imagick::INTERLACE_JPEG, $written->getImageInterlaceScheme());
    }

    public function test_a_relative_path_follows_the_working_directory(): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.jpg');

        self::run_php('chdir($argv[1]); Ferrotype\add_image_size("s", 40); Ferrotype\generate_attachment_metadata("a.jpg");', [dirname(
            $path,
        )]);

        self::assertSame(['a-40x30.jpg', 'a.jpg'], self::neighbours($path));
    }

    public function test_a_failed_write_is_reported_and_leaves_no_temporary_file(): void
    {
        add_image_size('small', 100);
        $path = Fixture::save(Drawing::photo(), 'a.jpg');
        mkdir(dirname($path) . '/a-100x75.jpg');

        self::assert_throws(
            FileException::class,
            'a-100x75.jpg: cannot write',
            static fn() => generate_attachment_metadata($path),
        );
        self::assertSame(['a-100x75.jpg', 'a.jpg'], self::neighbours($path));
    }

    public static function bad_options(): array
    {
        return [
            'unknown key' => [['qualty' => 80], 'options: unknown field `qualty`'],
            'a list' => [['webp'], 'options: unknown field `0`'],
            'unknown format' => [['format' => 'tiff'], 'options: format: unknown variant `tiff`'],
            'quality of 0' => [['quality' => 0], 'options: quality: expected 1 to 100, got 0'],
            'quality of 300' => [['quality' => 300], 'options: quality: expected 1 to 100, got 300'],
            'wrong type' => [['progressive' => 'yes'], 'options: progressive: invalid type: string "yes"'],
            'an object' => [['format' => new stdClass()], 'options: format: invalid type'],
        ];
    }

    /** @dataProvider bad_options */
    public function test_a_bad_option_is_named(array $options, string $message): void
    {
        $path = Fixture::save(Drawing::flat('red', 8, 8), 'a.jpg');

        self::assert_throws(
            ArgumentException::class,
            $message,
            static fn() => generate_attachment_metadata($path, $options),
        );
    }
}
