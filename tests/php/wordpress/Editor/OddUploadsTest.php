<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Editor;

use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\Tags;
use WP_Image_Editor_Imagick;

/** Files that are broken, too large, or for another editor. */
final class OddUploadsTest extends LibraryTestCase
{
    public function test_an_empty_file_is_refused(): void
    {
        self::assertStringContainsString(
            'empty',
            self::try_upload(Fixture::from_bytes('', 'a.jpg'))->get_error_message(),
        );
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_file_past_the_limits_is_refused_with_the_limit(): void
    {
        $message = self::try_upload(Fixture::huge(20_000, 20_000))->get_error_message();

        self::assertStringContainsString('20000x20000 pixels is past the limit of 250 megapixels', $message);
        self::assertSame([], self::uploaded_files());
        self::assertSame('ferrotype_limit', wp_get_image_editor(Fixture::huge(20_000, 20_000))->get_error_code());
    }

    public function test_half_a_file_gets_no_sizes_but_a_recorded_cause(): void
    {
        $half = Fixture::truncated(Fixture::converted(Drawing::photo(), '-interlace none', 'a.jpg'), 0.5);
        $id = self::upload($half, 'half.jpg');

        self::assertSame(['half.jpg'], self::uploaded_files());
        self::assertFileEquals($half, get_attached_file($id));
        self::assertStringContainsString('truncated', Status::failure($id));
    }

    public function test_a_file_that_lacks_its_last_bytes_just_works(): void
    {
        $id = self::upload_fully(Fixture::truncated(
            Fixture::converted(Drawing::photo(), '-interlace none', 'a.jpg'),
            0.99,
        ));

        self::assertLessThan(
            7,
            Picture::open(self::file_of($id, 'medium'))->difference_from(new Picture(Drawing::photo())),
        );
    }

    public function test_what_we_cannot_decode_is_decoded_by_a_core_editor(): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.png');
        // libpng overlooks a wrong checksum in a chunk that the picture can do without; a gap of zeros is another matter.
        $bytes = file_get_contents($path);
        $bytes = substr($bytes, 0, 33) . pack('N', 1) . 'PLTE' . "\0" . pack('N', crc32("PLTE\0")) . substr($bytes, 33);
        $odd = Fixture::from_bytes($bytes, 'odd.png');
        $id = self::upload($odd);

        self::assertLessThan(5, Picture::open(self::file_of($id, 'medium'))->difference_from(Picture::open($path)));
    }

    public static function odd_gifs(): iterable
    {
        yield 'an unknown extension, which we skip' => ["\x21\x2A\x02hi\0", false];
        yield 'a control block of the wrong length, which core reads for us' => ["\x21\xF9\x05\0\0\0\0\0\0", true];
    }

    /** @dataProvider odd_gifs */
    public function test_the_sizes_of_an_odd_gif_are_gifs(string $block, bool $needs_core): void
    {
        $odd = static function (string $path) use ($block): string {
            $bytes = file_get_contents($path);

            return Fixture::from_bytes(substr_replace($bytes, $block, 13 + (6 << (ord($bytes[10]) & 7)), 0), 'odd.gif');
        };
        $still = Fixture::save(Drawing::photo(), 'a.gif');
        $scratch_saves = new \ArrayObject();
        add_filter('image_make_intermediate_size', static fn(string $path): string => $scratch_saves[] = $path);
        $id = self::upload_fully($odd($still));

        self::assertSame($needs_core, preg_grep('/ferrotype-\w+\.png$/', (array) $scratch_saves) !== []);
        $metadata = wp_get_attachment_metadata($id);
        $medium = self::file_of($id, 'medium');
        self::assertSame(['odd-300x225.gif', 'image/gif', 'image/gif'], [
            basename($medium),
            $metadata['sizes']['medium']['mime-type'],
            mime_content_type($medium),
        ]);
        self::assertLessThan(7, Picture::open($medium)->difference_from(Picture::open($still)));
        self::assertArrayNotHasKey('animated', $metadata);
        self::assertTrue(wp_get_attachment_metadata(self::upload_fully($odd(Fixture::animation())))['animated']);
    }

    public function test_a_webps_hint_for_scaling_is_no_part_of_its_size(): void
    {
        $plain = Fixture::converted(Drawing::photo(), '-strip', 'a.webp');
        $bytes = file_get_contents($plain);
        self::assertSame('VP8 ', substr($bytes, 12, 4));
        $id = self::upload_fully(Fixture::from_bytes(
            substr_replace($bytes, pack('vv', 400 | 0xC000, 300 | 0xC000), 26, 4),
            'b.webp',
        ));

        $metadata = wp_get_attachment_metadata($id);
        self::assertSame([400, 300], [$metadata['width'], $metadata['height']]);
        self::assertLessThan(5, Picture::open(self::file_of($id, 'medium'))->difference_from(Picture::open($plain)));
    }

    public function test_other_formats_go_to_cores_editors(): void
    {
        self::assertInstanceOf(
            WP_Image_Editor_Imagick::class,
            wp_get_image_editor(Fixture::converted(Drawing::photo(), '', 'a.bmp')),
        );
        self::assertInstanceOf(
            WP_Image_Editor_Imagick::class,
            wp_get_image_editor(self::temp_copy(Fixture::converted(Drawing::photo(), '', 'a.bmp'), 'bitmap.jpg')),
        );
        self::assertNotSame(Editor::class, _wp_image_editor_choose(['mime_type' => 'application/pdf']));
    }

    public function test_heic_is_converted_by_imagick_and_its_jpeg_comes_to_us(): void
    {
        $id = self::upload_fully(Fixture::converted(Drawing::photo(), '', 'phone.heic'));

        $metadata = wp_get_attachment_metadata($id);
        self::assertSame(['phone.jpg', 'phone.heic'], [$metadata['file'], $metadata['original_image']]);
        self::assert_placeholder_is_true($id);
        self::assert_copies_are_true($id);
    }

    public static function turned_files(): iterable
    {
        yield 'WebP' => [static fn() => Fixture::oriented(6, 'a.webp')];
        yield 'PNG' => [static fn() => Fixture::oriented(5, 'a.png')];
        yield 'AVIF with a rotation box' => [static function () {
            $sideways = Drawing::photo();
            $sideways->rotateImage('none', 90);

            return Fixture::avif([Fixture::save($sideways, 'a.png')], ['--irot', 1]);
        }];
    }

    /** @dataProvider turned_files */
    public function test_every_file_of_a_turned_picture_faces_the_same_way(callable $make): void
    {
        $id = self::upload_fully($make());

        $metadata = wp_get_attachment_metadata($id);
        self::assertSame([400, 300], [$metadata['width'], $metadata['height']]);
        self::assert_placeholder_is_true($id);
        $files = array_map(self::uploads_path(...), array_keys(self::recorded_files($id)));
        self::assertSame([], array_column(Tags::of_each($files), 'EXIF:Orientation'));
        foreach (preg_grep('/150x150/', $files, PREG_GREP_INVERT) as $file) {
            self::assertLessThan(7, Picture::open($file)->difference_from(new Picture(Drawing::photo())), $file);
        }
    }

    public function test_camera_text_in_another_encoding_is_saved(): void
    {
        $bytes = str_replace(
            'Zoe Example',
            "Zo\xEB Example",
            file_get_contents(Tags::write(self::temp_copy(self::small_photo()), ['Artist' => 'Zoe Example'])),
        );
        $id = self::upload_fully(Fixture::from_bytes($bytes, 'latin.jpg'));

        self::assertSame('Zoë Example', wp_get_attachment_metadata($id)['image_meta']['credit']);
        self::assertSame('Zoë Example', Tags::of(self::file_of($id, 'medium'))['EXIF:Artist']);
    }
}
