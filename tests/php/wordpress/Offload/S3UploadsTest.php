<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Offload;

use Ferrotype\Plugin\Health\Offload;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\Offload\OffloadTestCase;
use Ferrotype\Tests\Support\Offload\S3Uploads;

use function Ferrotype\image_data;

final class S3UploadsTest extends OffloadTestCase
{
    public function test_a_public_picture_has_public_copies_that_go_with_it(): void
    {
        $store = S3Uploads::activate()->store;
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');

        self::assert_bucket_has_recorded_files($store, $id);
        self::assertContains('a-jpg.avif', self::fetched_from($store, self::in_content($id)));
        wp_delete_attachment($id, true);
        self::assertSame([], $store->keys());
    }

    public function test_the_copies_of_a_private_picture_are_never_public_and_have_their_own_signatures(): void
    {
        $store = S3Uploads::activate()->store;
        add_filter('s3_uploads_is_attachment_private', static fn($_, $id) => get_the_title($id) !== 'open', 10, 2);
        $id = self::upload(self::small_photo(400, 300), 'secret.jpg');
        $other = self::upload(self::small_photo(400, 300), 'open.jpg');
        $store->requests = [];
        self::run_queue();
        Batch::complete($id, new Scope(sizes: true, force: true));

        self::assert_bucket_has_recorded_files($store, $id);
        self::assertSame([], preg_grep('/public.*secret/', $store->requests));
        self::assertContains('open-jpg.avif', self::fetched_from($store, self::in_content($other)));
        self::assertContains('secret-300x225-jpg.avif', self::fetched_from($store, self::in_theme($id)));
        self::fetched_from($store, wp_json_encode(image_data($id, 'xs-12'), JSON_UNESCAPED_SLASHES));
        self::assertContains('secret-300x225.jpg', self::fetched_from($store, self::in_content($id)));
    }

    public function test_copies_follow_an_acl_that_the_site_sets_by_hand(): void
    {
        $plugin = S3Uploads::activate();
        $id = self::upload(self::small_photo(400, 300));
        $plugin->set_attachment_files_acl($id, 'private');
        self::run_queue();
        self::assert_bucket_has_recorded_files($plugin->store, $id);
        self::assertSame([], $plugin->store->public_keys());

        $plugin->set_attachment_files_acl($id, 'public-read');
        self::assertSame($plugin->store->keys(), $plugin->store->public_keys());
    }

    public function test_the_public_copies_of_the_first_release_are_made_private_with_no_command(): void
    {
        $store = S3Uploads::activate()->store;
        [$secret, $open] = [
            self::upload_fully(self::small_photo(400, 300), 'secret.jpg'),
            self::upload_fully(self::small_photo(400, 300), 'open.jpg'),
        ];
        // The bucket alone knows, as after `set_attachment_files_acl` under that release.
        $store->set_acl('uploads/secret.jpg', 'private');
        delete_post_meta($secret, '_ferrotype_bucket');
        do_action('wp_loaded');
        self::assertLessThanOrEqual(time(), wp_next_scheduled('ferrotype_check_bucket'));
        self::assertSame('warning', Offload::check()->level);

        self::check_bucket();

        self::assertEqualsCanonicalizing(
            array_keys(self::recorded_files($open)),
            array_map(basename(...), $store->public_keys()),
        );
        self::assertSame('good', Offload::check()->level);
        self::assertGreaterThan(time() + HOUR_IN_SECONDS, wp_next_scheduled('ferrotype_check_bucket'));
    }

    public function test_a_walk_that_runs_out_of_time_goes_on_where_it_stopped(): void
    {
        $store = S3Uploads::activate()->store;
        array_map(static fn($name) => self::upload_fully(self::small_photo(400, 300), $name), ['a.jpg', 'b.jpg']);
        add_filter('s3_uploads_is_attachment_private', '__return_true');
        add_filter('ferrotype_run_seconds', '__return_zero');

        self::check_bucket();
        self::assertSame(['b'], array_unique(array_map(static fn($key) => basename($key)[0], $store->public_keys())));
        self::check_bucket();
        self::assertSame([], $store->public_keys());
    }

    public function test_a_repair_that_fails_is_put_on_record(): void
    {
        $store = S3Uploads::activate()->store;
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        add_filter('s3_uploads_is_attachment_private', '__return_true');
        $store->refuses = 'a-jpg.avif';

        self::check_bucket();
        self::run_queue();

        $store->refuses = null;
        self::assertStringContainsString('a-jpg.avif: cannot make the file private', Status::failure($id));
    }
}
