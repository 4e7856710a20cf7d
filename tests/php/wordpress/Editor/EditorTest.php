<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Editor;

use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Tags;
use WP_Image_Editor_GD;
use WP_REST_Request;

/** The editor's methods and core's filters, as other plugins use them. */
final class EditorTest extends LibraryTestCase
{
    public static function edits(): iterable
    {
        yield 'resize with floats' => [[['resize', [200.0, 200.0]]]];
        yield 'hard resize' => [[['resize', [100, 200, ['right', 'top']]]]];
        yield 'crop' => [[['crop', [50, 20, 200, 100]]]];
        yield 'crop and scale by corners' => [[['crop', [50, 20, 250, 220, 100, 100, true]]]];
        yield 'enlarging crop' => [[['crop', [100, 100, 100, 75, 200, 150]]]];
        yield 'quarter turn' => [[['rotate', [90]]]];
        yield 'turn back' => [[['rotate', [-90]]]];
        yield 'top for bottom' => [[['flip', [true, false]]]];
        yield 'left for right' => [[['flip', [false, true]]]];
        yield 'a chain' => [[
            ['crop', [40, 10, 300, 260]],
            ['rotate', [270]],
            ['flip', [true, false]],
            ['crop', [20, 60, 200, 180]],
            ['resize', [90, 0]],
        ]];
    }

    /** @dataProvider edits */
    public function test_edits_give_the_picture_that_gd_gives(array $edits): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.png');
        $editors = [wp_get_image_editor($path), new WP_Image_Editor_GD($path)];
        $files = [];
        foreach ($editors as $editor) {
            self::assertTrue($editor->load());
            foreach ($edits as [$method, $arguments]) {
                self::assertTrue($editor->{$method}(...$arguments));
            }
            $files[] = $editor->save(self::temp_directory() . '/new/out.png');
        }

        self::assertInstanceOf(Editor::class, $editors[0]);
        self::assertSame($editors[1]->get_size(), $editors[0]->get_size());
        self::assertSame(array_keys($files[1]), array_keys($files[0]));
        self::assertSame(fileperms($files[1]['path']), fileperms($files[0]['path']));
        self::assertLessThan(5, Picture::open($files[0]['path'])->difference_from(Picture::open($files[1]['path'])));
    }

    public function test_a_crop_that_hangs_over_the_edge_is_clipped(): void
    {
        $editor = wp_get_image_editor(self::small_photo());
        $editor->crop(600, -100, 400, 300);

        self::assertSame(['width' => 200, 'height' => 200], $editor->get_size());
    }

    public function test_any_angle_can_be_turned_and_edited_further(): void
    {
        $editor = wp_get_image_editor(Fixture::save(Drawing::flat('red'), 'a.png'));

        self::assertTrue($editor->rotate(45));
        self::assertEqualsWithDelta(495, $editor->get_size()['width'], 4);
        $editor->resize(100, 100);
        $picture = Picture::open($editor->save()['path']);
        self::assertSame([[255, 0, 0, 255], 0], [$picture->color_at(50, 50), $picture->color_at(1, 1)[3]]);
    }

    public function test_impossible_requests_get_cores_error_codes(): void
    {
        $editor = wp_get_image_editor(self::temp_copy(self::small_photo()));

        self::assertSame('error_getting_dimensions', $editor->resize(2000, 2000)->get_error_code());
        self::assertSame('image_crop_error', $editor->crop(0, 0, 0, 10)->get_error_code());
        self::assertSame('image_crop_error', $editor->crop(900, 0, 10, 10)->get_error_code());
        self::assertSame('invalid_image_quality', $editor->set_quality(101)->get_error_code());
        self::assertSame('image_subsize_create_error', $editor->make_subsize([])->get_error_code());
        self::assertSame('image_save_error', $editor->save(self::temp_copy(__FILE__) . '/a.jpg')->get_error_code());
        self::assertSame('error_loading_image', wp_get_image_editor('/no/such.jpg')->get_error_code());
    }

    public function test_multi_resize_leaves_the_editor_as_it_was(): void
    {
        $editor = wp_get_image_editor(self::temp_copy(self::small_photo(), 'a.jpg'));
        $made = $editor->multi_resize([
            'text' => ['width' => '200', 'height' => '0'],
            'one' => ['height' => 30],
            'huge' => ['width' => 9000],
            'none' => [],
        ]);

        self::assertSame(
            ['text' => 'a-200x150.jpg', 'one' => 'a-40x30.jpg'],
            array_map(static fn($size) => $size['file'], $made),
        );
        self::assertSame(['width' => 800, 'height' => 600], $editor->get_size());
        self::assertSame('a-50x50.jpg', $editor->make_subsize(['width' => 50, 'height' => 50, 'crop' => true])['file']);
    }

    public function test_it_streams_and_converts(): void
    {
        $editor = wp_get_image_editor(self::temp_copy(self::small_photo(), 'a.jpg'));
        $editor->resize(80, 60);
        foreach (Editor::MIME_TYPES as $type) {
            ob_start();
            self::assertTrue($editor->stream($type));
            $bytes = ob_get_clean();
            self::assertSame($type, (new \finfo(FILEINFO_MIME_TYPE))->buffer($bytes));
            self::assertSame([80, 60], Picture::from_bytes($bytes)->size());
        }
    }

    public function test_quality_and_progressive_filters_apply_to_each_size(): void
    {
        add_filter(
            'wp_editor_set_quality',
            static fn($quality, $type, $size) => $size['width'] <= 150 ? 40 : $quality,
            10,
            3,
        );
        add_filter('jpeg_quality', static fn($quality) => $quality + 5);
        add_filter('image_save_progressive', '__return_true');
        $id = self::upload(self::small_photo());

        $describe = static fn($size) => Process::run([
            'identify',
            '-format',
            '%Q %[interlace]',
            self::file_of($id, $size),
        ])->output();
        self::assertSame(['45 JPEG', '87 JPEG'], [$describe('thumbnail'), $describe('medium')]);
    }

    public function test_format_geometry_and_naming_filters_apply(): void
    {
        add_filter('image_editor_output_format', static fn() => ['image/jpeg' => 'image/webp']);
        add_filter(
            'image_resize_dimensions',
            static fn($box, $w, $h, $to) => $to === 300 ? [0, 0, 400, 0, 100, 100, 400, 400] : $box,
            10,
            4,
        );
        $seen = new \ArrayObject();
        add_filter('image_make_intermediate_size', static fn($path) => $seen[] = is_file($path) ? $path : 'missing');
        $id = self::upload(self::small_photo(), 'a.jpg');

        self::assertSame(
            ['a.webp', 'a-100x100.webp', 'a-150x150.webp', 'a-768x576.webp'],
            array_map(basename(...), (array) $seen),
        );
        $expected = Picture::open(self::small_photo())->cropped(400, 0, 400, 400);
        self::assertLessThan(6, Picture::open(self::file_of($id, 'medium'))->difference_from($expected));
    }

    public function test_sizes_keep_the_copyright_and_lose_the_location_unless_told_otherwise(): void
    {
        $stripped = self::upload_fully(Fixture::credited());
        add_filter('image_strip_meta', '__return_false');
        $whole = self::upload(Fixture::credited());

        $tags = Tags::of_each([
            self::file_of($stripped, 'medium'),
            self::file_of($stripped, 'medium', 'image/avif'),
            self::file_of($whole, 'medium'),
        ]);
        self::assertSame(array_fill(0, 3, Fixture::COPYRIGHT), array_column($tags, 'EXIF:Copyright'));
        self::assertSame([false, false, true], array_map(static fn($file) => isset($file['EXIF:GPSLatitude']), $tags));
    }

    public function test_the_rest_editor_makes_a_complete_new_attachment(): void
    {
        wp_set_current_user(1);
        $id = self::upload(self::small_photo());
        $request = new WP_REST_Request('POST', "/wp/v2/media/{$id}/edit");
        $request->set_body_params([
            'src' => wp_get_attachment_url($id),
            'modifiers' => [['type' => 'rotate', 'args' => ['angle' => 90]]],
        ]);
        $edited = rest_do_request($request)->get_data()['id'];
        self::run_queue();

        self::assertLessThan(
            5,
            Picture::open(self::file_of($edited))->difference_from(Picture::open(self::small_photo())->rotated(270)),
        );
        self::assert_placeholder_is_true($edited);
        self::assert_copies_are_true($edited);
    }

    public function test_disabled_sizes_are_neither_made_nor_missed(): void
    {
        update_option('ferrotype', ['disabled_sizes' => ['medium_large']]);
        $id = self::upload(self::small_photo());

        self::assertSame(['medium', 'thumbnail'], array_keys(wp_get_attachment_metadata($id)['sizes']));
        self::assertSame([], wp_get_missing_image_subsizes($id));
    }
}
