<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Editor;

use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Picture;

/** An upload ends with the names, dimensions and records that core's own editors give. */
final class ParityTest extends LibraryTestCase
{
    public static function uploads(): iterable
    {
        yield 'over the threshold' => [static fn() => self::small_photo(2700, 1801), 'big.jpg'];
        yield 'portrait' => [static fn() => self::small_photo(533, 800), 'tall.jpeg'];
        yield 'smaller than every size' => [static fn() => self::small_photo(100, 100), 'tiny.jpg'];
        yield 'a pixel over a size' => [static fn() => self::small_photo(769, 400), 'near.jpg'];
        yield 'upper-case name' => [static fn() => self::small_photo(800, 533), 'LOUD.JPG'];
        yield 'PNG' => [static fn() => Fixture::save(Drawing::photo(), 'a.png'), 'a.png'];
        yield 'GIF' => [static fn() => Fixture::converted(Drawing::photo(), '', 'a.gif'), 'a.gif'];
        yield 'WebP' => [static fn() => Fixture::converted(Drawing::photo(), '', 'a.webp'), 'a.webp'];
        yield 'PNG called JPEG' => [static fn() => Fixture::save(Drawing::photo(), 'a.png'), 'liar.jpg'];
        yield 'with credits' => [Fixture::credited(...), 'credited.jpg'];
        foreach (range(2, 8) as $tag) {
            yield "orientation {$tag}" => [static fn() => Fixture::oriented($tag), 'turned.jpg'];
        }
    }

    /** @dataProvider uploads */
    public function test_an_upload_is_recorded_and_framed_as_by_core(callable $make, string $name): void
    {
        add_image_size('wide', 920, 480, true);
        add_image_size('corner', 200, 100, ['left', 'top']);
        add_image_size('edge', 90, 200, ['right', 'bottom']);
        add_image_size('by-height', 0, 120);
        add_image_size('like-medium', 300, 300);

        $id = self::upload_with_core($make(), $name);
        $expected = self::without_our_keys(wp_get_attachment_metadata($id));
        $sizes = ['full', ...array_keys($expected['sizes'])];
        $pictures = array_map(static fn($size) => Picture::open(self::file_of($id, $size))->resized(60, 60), $sizes);
        $files = self::uploaded_files();
        wp_delete_attachment($id, true);

        $id = self::upload($make(), $name);
        self::assertSame($expected, self::without_our_keys(wp_get_attachment_metadata($id)));
        self::assertSame($files, self::uploaded_files());
        self::assertInstanceOf(Editor::class, wp_get_image_editor(get_attached_file($id)));
        self::assert_recorded_files_are_whole($id);
        self::assert_placeholder_is_true($id);
        foreach ($sizes as $index => $size) {
            self::assertLessThan(
                6,
                $pictures[$index]->difference_from(Picture::open(self::file_of($id, $size))),
                $size,
            );
        }
    }

    public function test_a_large_turned_photograph_is_scaled_upright(): void
    {
        add_filter('big_image_size_threshold', static fn() => 320);
        $id = self::upload(Fixture::oriented(6));

        $metadata = wp_get_attachment_metadata($id);
        self::assertSame(['turned-scaled.jpg', 320, 240, 1], [
            $metadata['file'],
            $metadata['width'],
            $metadata['height'],
            $metadata['image_meta']['orientation'],
        ]);
        self::assertLessThan(6, Picture::open(self::file_of($id))->difference_from(new Picture(Drawing::photo())));
    }

    public function test_the_extension_computes_sizes_as_core_does(): void
    {
        mt_srand(7);
        $anchors = [false, false, true, ['left', 'top'], ['right', 'center']];
        for ($picture = 0; $picture < 12; $picture++) {
            [$width, $height] = [mt_rand(2, 260), mt_rand(2, 260)];
            $expected = [];
            for ($size = 0; $size < 40; $size++) {
                $arguments = [
                    mt_rand(0, 4) === 0 ? 0 : mt_rand(1, 280),
                    mt_rand(0, 4) === 0 ? 0 : mt_rand(1, 280),
                    $anchors[mt_rand(0, 4)],
                ];
                add_image_size("s{$size}", ...$arguments);
                $box = image_resize_dimensions($width, $height, ...$arguments);
                $expected["s{$size}"] = $box === false ? null : [max(1, $box[4]), max(1, $box[5])];
            }
            $made = \Ferrotype\generate_attachment_metadata(Fixture::save(
                Drawing::flat('teal', $width, $height),
                'a.jpg',
            ))['sizes'];
            $actual = array_map(
                static fn($size) => [$size['width'], $size['height']],
                array_intersect_key($made, $expected),
            );
            self::assertSame(array_filter($expected), $actual, "{$width}x{$height}");
        }
    }

    public function test_either_function_registers_a_size_for_both(): void
    {
        \Ferrotype\add_image_size('native', 120, 60, ['left', 'top']);
        add_image_size('classic', 80, 0);

        self::assertSame(
            ['width' => 120, 'height' => 60, 'crop' => ['left', 'top']],
            wp_get_registered_image_subsizes()['native'],
        );
        self::assertSame(80, \Ferrotype\get_image_sizes()['classic']['width']);
        self::assertArrayHasKey('native', wp_get_attachment_metadata(self::upload(self::small_photo()))['sizes']);

        remove_image_size('native');
        \Ferrotype\remove_image_size('classic');
        self::assertArrayNotHasKey('native', \Ferrotype\get_image_sizes());
        self::assertFalse(has_image_size('classic'));
    }
}
