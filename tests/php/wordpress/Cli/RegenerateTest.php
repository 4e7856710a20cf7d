<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Cli;

use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\Site;

final class RegenerateTest extends LibraryTestCase
{
    protected function setUp(): void
    {
        parent::setUp();
        update_option('ferrotype', ['extra_widths' => false]);
    }

    public function test_an_old_library_gets_everything_and_a_second_run_writes_nothing(): void
    {
        global $wpdb;
        $ids = [self::upload_with_core(self::small_photo()), self::upload_with_core(self::small_photo(100, 100))];
        self::upload(Fixture::from_bytes('plain words, and no picture', 'notes.txt'));

        $output = Site::main()->wp('ferrotype', 'regenerate', '--yes')->output();

        self::assertMatchesRegularExpression(
            '~2/2 +[\d.]+ images/s +0:00:00 left\nSuccess: Wrote 5 files for 2 images.*Failed: 0\. Visitors save \d+%~',
            $output,
        );
        array_map(self::assert_placeholder_is_true(...), $ids);
        array_map(self::assert_copies_are_true(...), $ids);
        $records = static fn() => $wpdb->get_results("SELECT * FROM {$wpdb->postmeta}", ARRAY_A);
        $before = $records();
        self::assertSame([], self::regenerate());
        self::assertSame([], self::regenerate('--only-missing'));
        self::assertSame($before, $records());
    }

    public function test_a_changed_size_redoes_only_itself_and_its_old_file_stays(): void
    {
        $id = self::upload_fully(self::small_photo(), 'a.jpg');
        $metadata = wp_get_attachment_metadata($id);
        $metadata['theirs'] = 'back\\slash';
        $metadata['sizes']['medium']['theirs'] = 'back\\slash';
        $metadata['sizes']['unregistered'] = $metadata['sizes']['thumbnail'];
        wp_update_attachment_metadata($id, wp_slash($metadata));
        update_option('medium_size_w', 200);

        self::assertSame(['a-200x150-jpg.avif', 'a-200x150.jpg'], self::regenerate());

        $after = wp_get_attachment_metadata($id);
        self::assertSame(['back\\slash', 'back\\slash'], [$after['theirs'], $after['sizes']['medium']['theirs']]);
        unset($metadata['sizes']['medium'], $after['sizes']['medium']);
        self::assertSame($metadata, $after);
        self::assertFileExists(self::uploads_path('a-300x225.jpg'));
        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_changed_quality_redoes_only_what_it_affects(): void
    {
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        update_option('ferrotype', ['quality' => 60]);
        self::assertSame([], self::regenerate('--only-missing'));
        self::assertSame(['a-150x150-jpg.avif', 'a-300x225-jpg.avif', 'a-jpg.avif'], self::regenerate());

        $filter = '--exec=WP_CLI::add_wp_hook("wp_editor_set_quality", fn($q, $type, $size) => $size["width"] === 150 ? 95 : $q, 10, 3);';
        self::assertSame(['a-150x150-jpg.avif', 'a-150x150.jpg'], self::regenerate($filter));
        self::assert_recorded_files_are_whole($id);
    }

    public function test_a_changed_anchor_is_redone_even_for_an_old_upload(): void
    {
        $register =
            static fn($side) => "--exec=WP_CLI::add_wp_hook('init', fn() => add_image_size('tile', 200, 200, ['{$side}', 'top']));";
        add_image_size('tile', 200, 200, ['left', 'top']);
        $id = self::upload_with_core(self::small_photo(), 'a.jpg');
        self::regenerate($register('left'));

        self::assertSame(['a-200x200-jpg.avif', 'a-200x200.jpg'], self::regenerate($register('right')));
        self::assertLessThan(
            6,
            Picture::open(self::file_of($id, 'tile'))->difference_from(Picture::open(self::small_photo())->cropped(
                200,
                0,
                600,
                600,
            )),
        );
        self::assert_copies_are_true($id);
    }

    public function test_force_and_image_size_choose_what_is_redone(): void
    {
        [$id, $other] = [
            self::upload_fully(self::small_photo(400, 300), 'a.jpg'),
            self::upload_fully(self::small_photo(400, 300), 'b.jpg'),
        ];

        self::assertSame(
            ['a-300x225-jpg.avif', 'a-300x225.jpg'],
            self::regenerate($id, '--force', '--image_size=medium'),
        );
        self::assertSame(
            ['b-150x150-jpg.avif', 'b-150x150.jpg', 'b-300x225-jpg.avif', 'b-300x225.jpg', 'b-jpg.avif'],
            self::regenerate($other, '--force', '--threads=1'),
        );
        self::assert_recorded_files_are_whole($id);
    }

    public function test_missing_files_are_made_again_the_scaled_one_too(): void
    {
        $id = self::upload_fully(self::small_photo(2700, 400), 'a.jpg');
        array_map(unlink(...), [self::file_of($id), self::file_of($id, 'medium', 'image/avif')]);
        file_put_contents(self::file_of($id, 'large'), '');

        self::assertSame(
            ['a-1024x152-jpg.avif', 'a-1024x152.jpg', 'a-300x44-jpg.avif', 'a-scaled-jpg.avif', 'a-scaled.jpg'],
            self::regenerate('--only-missing'),
        );
        self::assert_recorded_files_are_whole($id);
        self::assert_copies_are_true($id);
    }

    public function test_edits_and_manual_crops_are_kept_even_when_forced(): void
    {
        add_filter('image_edit_thumbnails_separately', '__return_true');
        [$turned, $by_hand] = [self::upload(self::small_photo(2700, 900)), self::upload_with_core(self::small_photo())];
        self::edit($turned, [['r' => 90]]);
        self::edit($turned, [['c' => ['x' => 0, 'y' => 0, 'w' => 100, 'h' => 100]]], 'thumbnail');
        Drawing::photo(150, 150)->writeImage(self::file_of($by_hand, 'thumbnail'));
        $crops = static fn() => [
            md5_file(self::file_of($turned, 'thumbnail')),
            md5_file(self::file_of($by_hand, 'thumbnail')),
        ];
        $before = $crops();

        $written = self::regenerate('--force');

        self::assertSame($before, $crops());
        self::assertContains(basename(self::file_of($by_hand, 'medium')), $written);
        self::assertLessThan(
            6,
            Picture::open(self::file_of($turned, 'medium'))->difference_from(Picture::open(self::file_of($turned))),
        );
        self::assertSame([100, 300], Picture::open(self::file_of($turned, 'medium'))->size());
        array_map(self::assert_copies_are_true(...), [$turned, $by_hand]);
    }

    public function test_a_size_that_names_the_original_never_overwrites_it(): void
    {
        $id = self::upload_with_core(self::small_photo(), 'a.jpg');
        $metadata = wp_get_attachment_metadata($id);
        $metadata['sizes']['medium']['file'] = 'a.jpg';
        wp_update_attachment_metadata($id, $metadata);

        self::assertNotContains('a.jpg', self::regenerate('--force'));
        self::assertSame('a-300x225.jpg', basename(self::file_of($id, 'medium')));
    }

    public function test_an_attachment_without_metadata_is_completed(): void
    {
        copy(self::small_photo(), self::uploads_path('a.jpg'));
        $id = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], self::uploads_path('a.jpg'));
        self::regenerate();

        self::assertSame([], wp_get_missing_image_subsizes($id));
        self::assert_placeholder_is_true($id);
        self::assert_copies_are_true($id);
    }

    public function test_metadata_that_names_another_file_is_mended(): void
    {
        $id = self::upload_with_core(self::small_photo(400, 300), 'a.jpg');
        rename(self::uploads_path('a.jpg'), self::uploads_path('b.jpg'));
        update_attached_file($id, self::uploads_path('b.jpg'));

        self::assertContains('b-jpg.avif', self::regenerate());
        self::assert_recorded_files_are_whole($id);
    }

    public function test_an_upload_that_core_has_lost_track_of_is_recorded_again(): void
    {
        $id = self::upload_with_core(self::small_photo(2700, 400), 'a.jpg');
        Site::main()->wp(
            '--exec=WP_CLI::add_wp_hook("big_image_size_threshold", "__return_false");',
            'media',
            'regenerate',
            $id,
        )->output();
        self::regenerate();

        $metadata = wp_get_attachment_metadata($id);
        self::assertSame(['a-scaled.jpg', 'a.jpg', 'a-300x44.jpg'], [
            $metadata['file'],
            $metadata['original_image'],
            $metadata['sizes']['medium']['file'],
        ]);
        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_file_that_was_replaced_on_the_disk_gets_new_sizes(): void
    {
        $id = self::upload_fully(self::small_photo(400, 300));
        foreach ([[400, 300], [320, 500]] as $size) {
            copy(self::resized_photo('sunset', ...$size), get_attached_file($id));
            self::regenerate();

            self::assertSame($size, [
                wp_get_attachment_metadata($id)['width'],
                wp_get_attachment_metadata($id)['height'],
            ]);
            self::assertLessThan(
                6,
                Picture::open(self::file_of($id, 'medium'))->difference_from(Picture::open(self::file_of($id))),
            );
            self::assert_placeholder_is_true($id);
            self::assert_copies_are_true($id);
        }
        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_large_old_upload_stays_the_attached_file_unless_asked(): void
    {
        add_filter('big_image_size_threshold', '__return_false');
        $id = self::upload_with_core(self::small_photo(2700, 200), 'a.jpg');

        self::assertNotContains('a-scaled.jpg', self::regenerate());
        self::regenerate('--image_size=full');
        self::assertSame(self::uploads_path('a-scaled.jpg'), get_attached_file($id));
    }

    public function test_bad_files_are_listed_and_do_not_stop_the_run(): void
    {
        [$gone, $garbled, $good] = array_map(
            static fn() => self::upload_with_core(self::small_photo(400, 300)),
            range(1, 3),
        );
        unlink(get_attached_file($gone));
        file_put_contents(get_attached_file($garbled), 'words');

        $run = Site::main()->wp('ferrotype', 'regenerate', $gone, $garbled, $good, 999_999);

        self::assertSame(1, $run->exit_code);
        self::assertMatchesRegularExpression(
            "/ID 999999: there is no such.*ID {$gone}: .*No such file.*ID {$garbled}: .*expected JPEG.*Failed: 3/s",
            $run->stderr,
        );
        self::assert_copies_are_true($good);
    }

    public function test_a_dry_run_lists_the_files_and_changes_nothing(): void
    {
        $id = self::upload_with_core(self::small_photo(200, 100), 'a.jpg');
        [$files, $records] = [self::inodes(), get_post_meta($id)];

        self::assertStringContainsString(
            "ID {$id}: a-150x100-jpg.avif, a-jpg.avif",
            Site::main()->wp('ferrotype', 'regenerate', '--dry-run')->output(),
        );
        self::assertSame([$files, $records], [self::inodes(), get_post_meta($id)]);
    }

    public function test_background_hands_the_work_to_the_queue(): void
    {
        $id = self::upload_with_core(self::small_photo(400, 300));
        update_option('medium_size_w', 200);

        self::assertSame([], self::regenerate('--background'));
        self::assertSame(1, Jobs::count());
        self::run_queue();
        self::assertSame(200, wp_get_attachment_metadata($id)['sizes']['medium']['width']);
        self::assert_copies_are_true($id);
    }

    public function test_it_asks_first_and_names_a_wrong_argument(): void
    {
        self::upload_with_core(self::small_photo(200, 100));
        self::assertSame([], self::files_written_by(static fn() => Site::main()->wp('ferrotype', 'regenerate')));

        foreach ([
            '--shard=3/2' => '--shard: expected',
            '--image_size=nope' => 'got nope',
            '--threads=0' => '--threads: expected',
            '--network' => 'multisite',
        ] as $flag => $message) {
            self::assertStringContainsString(
                $message,
                Site::main()->wp('ferrotype', 'regenerate', '--yes', $flag)->stderr,
            );
        }
    }

    /** @return list<string> The files written. */
    private static function regenerate(string|int ...$arguments): array
    {
        return self::files_written_by(
            static fn() => Site::main()->wp('ferrotype', 'regenerate', '--yes', ...$arguments)->output(),
        );
    }
}
