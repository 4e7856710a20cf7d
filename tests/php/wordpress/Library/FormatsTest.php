<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\GainMap;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Picture;

/** Which copies an upload gets. */
final class FormatsTest extends LibraryTestCase
{
    public function test_avif_comes_after_the_upload_and_is_smaller_for_every_size(): void
    {
        $id = self::upload(self::small_photo(), 'a.jpg');
        self::assertSame([], preg_grep('/avif/', self::uploaded_files()));

        self::run_queue();

        $metadata = wp_get_attachment_metadata($id);
        foreach ([$metadata, ...$metadata['sizes']] as $entry) {
            self::assertSame(['image/jpeg', 'image/avif'], array_keys($entry['sources']));
            self::assertSame(
                ['file' => $entry['file'], 'filesize' => $entry['filesize']],
                $entry['sources']['image/jpeg'],
            );
            self::assertSame(str_replace('.jpg', '-jpg.avif', $entry['file']), $entry['sources']['image/avif']['file']);
            self::assertLessThan($entry['filesize'], $entry['sources']['image/avif']['filesize']);
        }
        self::assert_recorded_files_are_whole($id);
        self::assert_copies_are_true($id);
    }

    public function test_webp_is_a_setting_and_so_is_having_none(): void
    {
        update_option('ferrotype', ['formats' => ['webp']]);
        self::assert_copies_are_true(self::upload_fully(Fixture::save(Drawing::photo(), 'a.png')), 'image/webp');

        update_option('ferrotype', ['formats' => []]);
        self::assertArrayNotHasKey('sources', wp_get_attachment_metadata(self::upload_fully(self::small_photo())));
        self::assertSame([], preg_grep('/avif/', self::uploaded_files()));
    }

    public function test_a_copy_that_is_not_smaller_is_dropped_for_good(): void
    {
        $id = self::upload_fully(Fixture::converted(Drawing::photo(), '-quality 15', 'a.jpg'));

        self::assertArrayNotHasKey('sources', wp_get_attachment_metadata($id));
        self::assertFileDoesNotExist(self::uploads_path('a-jpg.avif'));
        self::assertSame([], self::files_written_by(static fn() => do_action('ferrotype_complete_attachment', $id)));
    }

    public function test_a_copy_that_a_higher_quality_makes_too_large_leaves_the_metadata_with_its_file(): void
    {
        $id = self::upload_fully(self::resized_photo('sunset', 480, 320), 'a.jpg');
        self::assertFileExists(self::uploads_path('a-300x200-jpg.avif'));

        update_option('ferrotype', ['quality' => 100]);
        do_action('ferrotype_complete_attachment', $id);

        self::assertFileDoesNotExist(self::uploads_path('a-300x200-jpg.avif'));
        self::assertArrayNotHasKey('sources', wp_get_attachment_metadata($id)['sizes']['medium']);
        self::assert_recorded_files_are_whole($id);
    }

    public function test_a_format_that_cannot_hold_the_picture_is_skipped_alone(): void
    {
        add_filter('big_image_size_threshold', '__return_false');
        update_option('ferrotype', ['formats' => ['webp']]);
        add_image_size('strip', 20, 0);
        $metadata = wp_get_attachment_metadata(self::upload_fully(self::small_photo(40, 17_000)));

        self::assertArrayNotHasKey('sources', $metadata);
        self::assertArrayHasKey('image/webp', $metadata['sizes']['strip']['sources']);
    }

    public function test_transparency_survives_and_gets_no_placeholder(): void
    {
        $picture = Drawing::photo();
        $picture->compositeImage(Drawing::logo(), \Imagick::COMPOSITE_COPYOPACITY, 0, 0);
        $id = self::upload_fully(Fixture::save($picture, 'a.png'));

        self::assertArrayNotHasKey('placeholder', wp_get_attachment_metadata($id));
        self::assertSame(0, Picture::open(self::file_of($id, 'medium', 'image/avif'))->color_at(1, 1)[3]);
    }

    public function test_an_animation_is_marked_and_gets_no_still_copy(): void
    {
        foreach (['a.gif', 'a.webp'] as $name) {
            self::assertTrue(wp_get_attachment_metadata(self::upload_fully(Fixture::animation($name)))['animated']);
        }
        self::assertSame([], preg_grep('/avif/', self::uploaded_files()));
    }

    public function test_a_gain_map_stays_in_every_size_and_is_not_flattened_by_a_copy(): void
    {
        add_filter('big_image_size_threshold', static fn() => 320);
        $id = self::upload_fully(Fixture::gain_map(), 'scaled.jpg');
        $has_map = static fn(string $file): bool => GainMap::of(file_get_contents(self::uploads_path($file))) !== '';

        self::assertSame(Reason::Hdr, Status::reason($id));
        self::assertSame([true, true, true, true], array_map($has_map, self::uploaded_files()));

        add_filter('image_editor_output_format', static fn() => ['image/jpeg' => 'image/webp']);
        self::assertCount(3, Batch::complete($id, new Scope(sizes: true, force: true))->files);
        self::assertSame([true, true, true, true], array_map($has_map, self::uploaded_files()));
        // PHP's EXIF reader complains to core of any JPEG whose XMP comes first.
        self::assertSame([], preg_grep('/exif_read_data/', $this->take_warnings(), PREG_GREP_INVERT));
    }

    public function test_an_excluded_path_gets_no_copy(): void
    {
        update_option('ferrotype', ['exclusions' => ['print-']]);
        self::upload_fully(self::small_photo(), 'print-me.jpg');

        self::assertSame([], preg_grep('/avif/', self::uploaded_files()));
    }

    public function test_a_watermark_that_another_plugin_adds_is_in_the_copies_too(): void
    {
        add_filter('image_make_intermediate_size', static function ($path) {
            $image = new \Imagick($path);
            $image->compositeImage(Drawing::flat('red', 40, 40), \Imagick::COMPOSITE_OVER, 10, 10);
            $image->writeImage($path);

            return $path;
        });
        $id = self::upload_fully(self::small_photo());

        self::assertEqualsWithDelta(
            [255, 0, 0, 255],
            Picture::open(self::file_of($id, 'medium_large', 'image/avif'))->color_at(30, 30),
            12,
        );
    }

    public function test_copies_that_another_plugin_made_are_left_alone(): void
    {
        $id = self::upload(self::small_photo(), 'a.jpg');
        $metadata = wp_get_attachment_metadata($id);
        $theirs = [
            'image/jpeg' => ['file' => 'a-300x225.jpg', 'filesize' => 9],
            'image/avif' => ['file' => 'theirs.avif', 'filesize' => 5],
        ];
        $metadata['sizes']['medium']['sources'] = $theirs;
        wp_update_attachment_metadata($id, $metadata);
        self::run_queue();

        self::assertSame($theirs, wp_get_attachment_metadata($id)['sizes']['medium']['sources']);
        self::assertFileDoesNotExist(self::uploads_path('a-300x225-jpg.avif'));
    }
}
