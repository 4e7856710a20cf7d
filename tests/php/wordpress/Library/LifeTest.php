<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\Site;

/** Edit, restore and delete. */
final class LifeTest extends LibraryTestCase
{
    public function test_formats_and_placeholder_follow_an_edit_and_a_restore(): void
    {
        update_option('ferrotype', ['extra_widths' => false]);
        add_filter('big_image_size_threshold', static fn() => 700);
        $id = self::upload_fully(self::small_photo());
        $before = wp_get_attachment_metadata($id);

        self::edit($id, [['r' => 90]]);
        self::assertArrayNotHasKey('sources', wp_get_attachment_metadata($id));
        self::assert_placeholder_is_true($id);
        self::run_queue();
        self::assertSame([525, 700], Picture::open(self::file_of($id, 'full', 'image/avif'))->size());
        self::assert_placeholder_is_true($id);

        self::assertSame('Image restored successfully.', wp_restore_image($id)->msg);
        self::assertEquals($before['sources'], wp_get_attachment_metadata($id)['sources']);
        self::assert_placeholder_is_true($id);
        self::assertSame([], self::files_written_by(self::run_queue(...)));
        self::assert_copies_are_true($id);

        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_edits_that_overwrite_their_files_get_new_copies(): void
    {
        $id = self::upload_fully(Fixture::save(Drawing::photo(), 'a.png'));
        $flip = <<<PHP
            require_once ABSPATH . 'wp-admin/includes/image-edit.php';
            \$_REQUEST = ['history' => '[{"f":1}]', 'target' => 'all'];
            wp_save_image({$id});
            do_action('ferrotype_run_queue');
            PHP;
        foreach (range(1, 2) as $_) {
            Site::main()->wp('--exec=define("IMAGE_EDIT_OVERWRITE", true);', 'eval', $flip)->output();
            self::assert_copies_are_true($id);
            self::assert_placeholder_is_true($id);
        }

        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_crop_of_the_thumbnail_alone_reaches_its_copy(): void
    {
        add_filter('image_edit_thumbnails_separately', '__return_true');
        $id = self::upload_fully(self::small_photo());

        self::edit($id, [['c' => ['x' => 0, 'y' => 0, 'w' => 200, 'h' => 200]]], 'thumbnail');
        self::run_queue();

        self::assertStringContainsString('-e', self::file_of($id, 'thumbnail', 'image/avif'));
        self::assert_copies_are_true($id);
    }

    public function test_an_edit_that_cannot_be_saved_changes_nothing(): void
    {
        $id = self::upload(self::small_photo());
        $before = wp_get_attachment_metadata($id);
        file_put_contents(
            get_attached_file($id),
            substr(file_get_contents(self::file_of($id, 'medium_large')), 0, 9000),
        );

        self::assertSame('Unable to save the image.', self::edit($id, [['r' => 90]])->error);
        self::assertSame($before['file'], basename(get_attached_file($id)));
    }

    public function test_a_new_picture_under_an_old_name_shows_nothing_of_the_old(): void
    {
        $id = self::upload_fully(self::small_photo(), 'a.jpg');
        copy(self::resized_photo('sunset', 800, 600), get_attached_file($id));
        wp_update_attachment_metadata($id, wp_generate_attachment_metadata($id, get_attached_file($id)));

        self::assertSame([], preg_grep('/avif/', array_keys(self::recorded_files($id))));
        self::assert_placeholder_is_true($id);
        self::run_queue();
        self::assert_copies_are_true($id);
    }

    public function test_attachments_that_share_a_file_share_its_copies_to_the_last(): void
    {
        $first = self::upload(self::small_photo());
        $ids = [$first];
        foreach (['de', 'fr'] as $language) {
            $id = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], get_attached_file($first));
            $ids[] = $id;
            wp_update_attachment_metadata($id, ['language' => $language] + wp_get_attachment_metadata($first));
        }
        self::run_queue();

        array_map(self::assert_copies_are_true(...), $ids);
        self::assertSame('fr', wp_get_attachment_metadata($ids[2])['language']);
        self::assertSame(
            [],
            self::files_written_by(static fn() => do_action('ferrotype_complete_attachment', $ids[1])),
        );

        wp_delete_attachment($ids[0], true);
        wp_delete_attachment($ids[2], true);
        self::assert_recorded_files_are_whole($ids[1]);
        wp_delete_attachment($ids[1], true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_attachments_that_shared_a_file_before_an_edit_spare_each_others_files(): void
    {
        foreach ([[0, 1], [1, 0]] as [$first, $last]) {
            $ids = [self::upload(self::small_photo(400, 300))];
            $ids[] = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], get_attached_file($ids[0]));
            wp_update_attachment_metadata($ids[1], wp_get_attachment_metadata($ids[0]));
            self::run_queue();
            self::edit($ids[0], [['r' => 180]]);
            self::run_queue();

            wp_delete_attachment($ids[$first], true);
            self::assert_recorded_files_are_whole($ids[$last]);
            wp_restore_image($ids[$last]);
            self::assert_recorded_files_are_whole($ids[$last]);
            wp_delete_attachment($ids[$last], true);
            self::assertSame([], self::uploaded_files());
        }
    }

    public function test_a_new_picture_of_just_as_many_bytes_gets_new_copies(): void
    {
        update_option('ferrotype', ['formats' => ['webp']]);
        $padded = static fn($color) => str_pad(
            file_get_contents(Fixture::save(Drawing::flat($color), 'a.jpg')),
            3000,
            "\0",
        );
        [$old, $new] = array_map(static fn($color) => Fixture::from_bytes(
            $padded($color),
            'a.jpg',
        ), ['#c00000', '#00c000']);
        $id = self::upload_fully($old);

        copy($new, get_attached_file($id));
        wp_update_attachment_metadata($id, wp_generate_attachment_metadata($id, get_attached_file($id)));
        self::run_queue();

        self::assert_placeholder_is_true($id);
        self::assert_copies_are_true($id, 'image/webp');
    }

    public function test_an_object_in_the_metadata_is_no_change(): void
    {
        $id = self::upload(self::small_photo(400, 300));
        wp_update_attachment_metadata($id, ['theirs' => (object) ['a' => 1]] + wp_get_attachment_metadata($id));
        self::run_queue();

        self::assert_copies_are_true($id);
    }

    public function test_an_old_upload_that_is_stored_on_its_side_gets_an_upright_copy(): void
    {
        add_filter('wp_image_maybe_exif_rotate', '__return_false');
        $id = self::upload_with_core(Fixture::oriented(6));
        remove_filter('wp_image_maybe_exif_rotate', '__return_false');
        do_action('ferrotype_complete_attachment', $id);

        $copy = Picture::open(self::file_of($id, 'full', 'image/avif'));
        self::assertSame([400, 300], $copy->size());
        self::assertLessThan(8, $copy->difference_from(new Picture(Drawing::photo())));
    }

    public function test_a_change_made_during_the_work_wins(): void
    {
        $id = self::upload(self::small_photo());
        // This filter runs after the attachment has been read and before it is rendered.
        $once = static function ($can) use ($id, &$once) {
            remove_filter('ferrotype_can_publish_files', $once);
            wp_update_attachment_metadata($id, ['note' => 'kept'] + wp_get_attachment_metadata($id));

            return $can;
        };
        add_filter('ferrotype_can_publish_files', $once);

        self::assertSame([], self::files_written_by(self::run_queue(...)));
        do_action('ferrotype_complete_attachment', $id);
        self::assertSame('kept', wp_get_attachment_metadata($id)['note']);
        self::assert_copies_are_true($id);
    }

    public function test_a_manifest_from_a_later_release_is_left_alone(): void
    {
        $id = self::upload(self::small_photo());
        self::assertSame(2, get_post_meta($id, Manifest::KEY, true)['version']);
        update_post_meta($id, Manifest::KEY, ['version' => 3]);

        self::assertSame([], self::files_written_by(self::run_queue(...)));
        self::assertSame(['version' => 3], get_post_meta($id, Manifest::KEY, true));
        self::assertStringContainsString('version 3', Status::failure($id));
    }
}
