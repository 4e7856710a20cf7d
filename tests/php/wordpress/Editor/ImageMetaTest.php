<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Editor;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Tags;

use function Ferrotype\generate_attachment_metadata;

/** The texts that the extension reads from EXIF, beside those that core reads. */
final class ImageMetaTest extends LibraryTestCase
{
    public static function tags(): iterable
    {
        foreach (['II', 'MM'] as $order) {
            yield "a comment in Unicode, {$order}" => [
                ['ExifByteOrder' => $order, 'UserComment' => 'Café'],
                ['Café', 'Café', ''],
            ];
        }
        yield "Windows's fields" => [
            ['ExifByteOrder' => 'II', 'XPAuthor' => 'Zoë', 'XPComment' => 'Été'],
            ['', 'Été', 'Zoë'],
        ];
        yield 'the standard fields go first' => [
            ['Artist' => 'A', 'XPAuthor' => 'B', 'UserComment' => 'C', 'XPComment' => 'D'],
            ['C', 'C', 'A'],
        ];
        yield 'a description and a comment' => [
            ['ImageDescription' => 'A', 'UserComment' => 'Café'],
            ['A', 'Café', ''],
        ];
        $long = str_repeat('a', 80);
        yield 'a comment is no title beside a caption' => [
            ['IPTC:Caption-Abstract' => $long, 'UserComment' => 'C'],
            ['', $long, ''],
        ];
    }

    /** @dataProvider tags */
    public function test_title_caption_and_credit_are_cores(array $tags, array $expected): void
    {
        $path = self::tagged($tags);

        self::assertSame($expected, self::texts(generate_attachment_metadata($path)['image_meta']));
        self::assertSame($expected, self::texts(wp_read_image_metadata($path)));
    }

    public function test_a_comment_that_names_no_encoding_is_read_as_core_reads_it(): void
    {
        $bytes = file_get_contents(self::tagged(['UserComment' => 'Hills']));
        foreach (["\0\0\0\0\0\0\0\0Hills", 'Green, a hill', "ASCII\0\0\0Hi\0xx"] as $comment) {
            $path = Fixture::from_bytes(str_replace("ASCII\0\0\0Hills", $comment, $bytes), 'a.jpg');

            self::assertSame(
                self::texts(wp_read_image_metadata($path)),
                self::texts(generate_attachment_metadata($path)['image_meta']),
            );
        }
    }

    /** PHP gives core question marks for these. */
    public function test_any_script_is_kept_and_the_author_reaches_the_sizes(): void
    {
        $path = self::tagged(['UserComment' => '山 🌄', 'XPAuthor' => 'Юля']);

        self::assertSame(['山 🌄', '山 🌄', 'Юля'], self::texts(generate_attachment_metadata($path)['image_meta']));
        self::assertSame('Юля', Tags::of(self::file_of(self::upload($path), 'thumbnail'))['EXIF:Artist']);
    }

    private static function tagged(array $tags): string
    {
        return Tags::write(Fixture::converted(Drawing::photo(200, 160), '-strip', 'a.jpg'), $tags);
    }

    private static function texts(array $meta): array
    {
        return [$meta['title'], $meta['caption'], $meta['credit']];
    }
}
