<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\ArgumentException;
use Ferrotype\FileException;
use Ferrotype\ImageException;
use Ferrotype\Internal\Source;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Png;
use Ferrotype\TruncatedImageException;

use function Ferrotype\add_image_size;
use function Ferrotype\compute_image_breakpoints;
use function Ferrotype\create_placeholder;
use function Ferrotype\generate_attachment_metadata;

final class BadFilesTest extends PictureTestCase
{
    public static function not_pictures(): array
    {
        return [
            'empty' => ['', 'the file is empty'],
            'a web page' => ['<!doctype html><title>Not found</title>', 'got a file that starts with "<!doctype ht"'],
            'HEIC' => ["\0\0\0\x18ftypheic\0\0\0\0mif1heic", 'expected JPEG, PNG, GIF, WebP or AVIF'],
            'a JPEG without a picture' => ["\xFF\xD8\xFF\xD9", 'cannot decode this JPEG'],
            'a PNG of no size' => [Png::black(0, 1), 'cannot decode this PNG'],
        ];
    }

    /** @dataProvider not_pictures */
    public function test_what_is_not_a_picture_is_refused(string $bytes, string $message): void
    {
        self::assert_refused(Fixture::from_bytes($bytes, 'a.jpg'), ImageException::class, $message);
    }

    public static function whole_files(): array
    {
        $converted = static fn(string $options, string $name): array => [
            static fn() => Fixture::converted(Drawing::photo(), $options, $name),
        ];

        return [
            'JPEG' => $converted('-quality 90', 'a.jpg'),
            'progressive JPEG' => $converted('-quality 90 -interlace plane', 'a.jpg'),
            'CMYK JPEG' => $converted('-colorspace CMYK', 'a.jpg'),
            'JPEG with a scan for each colour' => [
                static fn() => Fixture::JXL_DATA . '/jxl/flower/flower_small.q85_444_non_interleaved.jpg',
            ],
            'PNG' => $converted('-quality 15', 'a.png'),
            'interlaced PNG' => $converted('-quality 15 -interlace plane', 'a.png'),
            'GIF' => $converted('+dither', 'a.gif'),
            'WebP' => $converted('-quality 80', 'a.webp'),
            'lossless WebP' => $converted('-define webp:lossless=true -define webp:method=0', 'a.webp'),
            'AVIF' => [static fn() => Fixture::save(Drawing::photo(), 'a.avif')],
        ];
    }

    /** @dataProvider whole_files */
    public function test_a_file_that_lacks_much_of_its_picture_is_refused(callable $make): void
    {
        $whole = $make();
        foreach ([60 / filesize($whole), 0.02, 0.3] as $share) {
            self::assert_refused(Fixture::truncated($whole, $share), TruncatedImageException::class, 'is truncated');
        }
    }

    public function test_a_path_that_is_not_a_local_file_is_refused(): void
    {
        $directory = self::temp_directory();
        posix_mkfifo("{$directory}/pipe.jpg", 0o600);
        $refusals = [
            "{$directory}/missing.jpg" => [FileException::class, 'missing.jpg: cannot read the file: No such file'],
            "{$directory}/pipe.jpg" => [FileException::class, 'pipe.jpg: expected a file'],
            $directory => [FileException::class, 'expected a file'],
            '' => [ArgumentException::class, 'expected the path of a local file'],
            "a.jpg\0.png" => [ArgumentException::class, 'expected the path of a local file'],
            'php://memory' => [ArgumentException::class, 'got "php://memory"'],
            str_repeat('a/', 5000) => [ArgumentException::class, 'expected the path of a local file'],
        ];
        foreach ($refusals as $path => [$class, $message]) {
            self::assert_throws($class, $message, static fn() => create_placeholder($path));
            self::assert_throws($class, $message, static fn() => Source::check($path));
        }
    }

    public function test_a_failure_leaves_the_source_usable(): void
    {
        $source = Source::open(Fixture::truncated(Fixture::save(Drawing::photo(), 'a.jpg'), 0.6));
        $render = static fn() => $source->render([['output' => 'placeholder']]);

        self::assert_throws(TruncatedImageException::class, 'of its rows', $render);
        self::assert_throws(TruncatedImageException::class, 'of its rows', $render);
    }

    /** By every function, with the file's name, and with nothing written. */
    private static function assert_refused(string $path, string $class, string $message): void
    {
        add_image_size('small', 50);
        $before = file_get_contents($path);
        foreach ([
            generate_attachment_metadata(...),
            create_placeholder(...),
            compute_image_breakpoints(...),
        ] as $function) {
            self::assert_throws($class, $message, static fn() => $function($path));
            self::assert_throws($class, "{$path}: ", static fn() => $function($path));
        }
        self::assertSame([basename($path)], self::neighbours($path));
        self::assertSame($before, file_get_contents($path));
    }
}
