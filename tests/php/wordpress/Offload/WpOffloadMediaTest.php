<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Offload;

use Ferrotype\Plugin\Cleanup\Purge;
use Ferrotype\Plugin\Cleanup\Sweep;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Plugin\Queue\Audit;
use Ferrotype\Tests\Support\Animation;
use Ferrotype\Tests\Support\Offload\OffloadMedia;
use Ferrotype\Tests\Support\Offload\OffloadMediaItem;
use Ferrotype\Tests\Support\Offload\OffloadTestCase;
use Ferrotype\Tests\Support\Outsiders;

final class WpOffloadMediaTest extends OffloadTestCase
{
    protected function tearDown(): void
    {
        ($GLOBALS['as3cf'] ?? null)?->deactivate();
        parent::tearDown();
    }

    public static function modes(): array
    {
        return ['keeping local files' => [false], 'removing them' => [true]];
    }

    public static function private_modes(): array
    {
        return [
            'by ACL, keeping local files' => [false, ''],
            'by ACL' => [true, ''],
            'by folder' => [true, 'private/'],
        ];
    }

    public function test_an_animation_that_is_only_in_the_bucket_gets_its_copy_there(): void
    {
        $store = OffloadMedia::activate(true)->store;
        $id = self::upload_fully(Animation::film());

        self::assertContains('film-gif.webp', self::fetched_from($store, self::in_content($id, 'full')));
        wp_delete_attachment($id, true);
        self::assertSame([], $store->keys());
    }

    /** @dataProvider modes */
    public function test_an_attachment_lives_its_whole_life_in_the_bucket(bool $removes_local): void
    {
        $plugin = OffloadMedia::activate($removes_local);
        add_filter('big_image_size_threshold', static fn() => 700);
        $id = self::upload_fully(self::small_photo(), 'a.jpg');

        self::assert_bucket_has_recorded_files($plugin->store, $id);
        self::assertSame($removes_local, self::uploaded_files() === []);
        self::assertContains('a-scaled-jpg.avif', self::fetched_from($plugin->store, self::in_content($id)));
        $linked = self::fetched_from($plugin->store, self::in_content($id));
        self::assertNotSame([], preg_grep('/-at0-0-/', $linked));
        $uploads = preg_grep('/^PUT /', $plugin->store->requests);
        self::assertSame(array_unique($uploads), $uploads);

        $plugin->copy_back($id);
        self::edit($id, [['r' => 180]]);
        self::run_queue();
        self::assert_bucket_has_recorded_files($plugin->store, $id);
        self::assertNotSame(
            [],
            preg_grep('/-e\d+.*\.avif/', self::fetched_from($plugin->store, self::in_content($id))),
        );

        wp_delete_attachment($id, true);
        self::assertSame([[], [], []], [$plugin->store->keys(), self::uploaded_files(), $plugin->errors]);
    }

    /** @dataProvider private_modes */
    public function test_a_private_picture_never_has_a_public_copy(bool $removes_local, string $prefix): void
    {
        $plugin = OffloadMedia::activate($removes_local, $prefix);
        $id = self::upload_privately();
        self::run_queue();
        \Ferrotype\add_image_size('new', 333);
        Batch::complete($id, new Scope(sizes: true, force: true));
        \Ferrotype\remove_image_size('new');

        self::assert_bucket_has_recorded_files($plugin->store, $id);
        self::assertArrayHasKey('secret-333x250.jpg', self::recorded_files($id));
        self::assertSame([], preg_grep('/public/', $plugin->store->requests));
        self::assertSame($plugin->store->keys(), preg_grep("~^{$prefix}media/~", $plugin->store->keys()));
        self::assertContains('secret-jpg.avif', self::fetched_from($plugin->store, self::in_theme($id)));
        self::fetched_from($plugin->store, self::in_content($id));

        wp_delete_attachment($id, true);
        self::assertSame([], $plugin->store->keys());
    }

    public function test_the_public_sizes_of_a_private_picture_get_private_copies_and_no_unsigned_link(): void
    {
        $store = OffloadMedia::activate(removes_local: true)->store;
        add_filter(
            'as3cf_upload_object_key_as_private',
            static fn($_, $key) => $key === OffloadMediaItem::PRIMARY,
            10,
            2,
        );
        $id = self::upload(self::small_photo(400, 300), 'a.jpg');
        $public = $store->public_keys();
        self::run_queue();

        self::assertSame($public, $store->public_keys());
        self::assertContains('a-300x225.jpg', self::fetched_from($store, self::in_content($id, 'medium')));
        self::assertContains('a-300x225-jpg.avif', self::fetched_from($store, self::in_theme($id)));
    }

    /** @dataProvider modes */
    public function test_copies_from_before_the_offloader_go_with_their_attachment(bool $removes_local): void
    {
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        $plugin = OffloadMedia::activate($removes_local);
        add_filter('as3cf_upload_object_key_as_private', static fn($_, $key) => $key === 'medium', 10, 2);
        $plugin->offload($id);

        self::assert_bucket_has_recorded_files($plugin->store, $id);
        self::assertSame($removes_local, self::uploaded_files() === []);
        self::assertSame(
            ['a-300x225-jpg.avif', 'a-300x225.jpg'],
            array_values(array_map(basename(...), array_diff($plugin->store->keys(), $plugin->store->public_keys()))),
        );
        self::fetched_from($plugin->store, self::in_content($id) . self::in_theme($id));
    }

    public function test_the_stand_in_for_a_size_that_is_yet_to_be_made_has_its_own_signature(): void
    {
        $store = OffloadMedia::activate(removes_local: true)->store;
        $id = self::upload_privately();
        \Ferrotype\add_image_size('card', 200, options: ['on_demand' => true]);
        [$url] = image_downsize($id, 'card');
        \Ferrotype\remove_image_size('card');

        self::assertSame(['secret-300x225.jpg'], self::fetched_from($store, $url));
    }

    public function test_a_file_that_another_process_has_fetched_does_not_make_the_rest_seem_lost(): void
    {
        $plugin = OffloadMedia::activate(removes_local: true);
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        $plugin->copy_back($id);

        self::assertContains('a-jpg.avif', self::fetched_from($plugin->store, self::in_content($id)));
        self::assertSame([0, []], [Jobs::count(), Batch::complete($id)->files]);
    }

    public function test_our_own_work_offloads_nothing_that_the_site_has_kept_local(): void
    {
        $id = self::upload(self::small_photo(400, 300));
        $store = OffloadMedia::activate(removes_local: true)->store;
        self::run_queue();

        self::assertSame([], $store->keys());
        self::assert_copies_are_true($id);
    }

    /** @dataProvider modes */
    public function test_a_scaled_copy_that_a_job_makes_becomes_the_offloaded_file(bool $removes_local): void
    {
        $store = OffloadMedia::activate($removes_local)->store;
        $id = self::upload_privately();
        add_filter('big_image_size_threshold', static fn() => 350);
        Batch::complete($id, new Scope(sizes: true, force: true));

        self::assert_bucket_has_recorded_files($store, $id);
        self::assertSame(350, getimagesizefromstring($store->fetch(wp_get_attachment_url($id)))[0]);
        self::assertSame([], $store->public_keys());
        wp_delete_attachment($id, true);
        self::assertSame([[], []], [$store->keys(), self::uploaded_files()]);
    }

    /** @dataProvider modes */
    public function test_a_file_that_the_bucket_refuses_is_not_linked_and_the_cause_is_kept(bool $removes_local): void
    {
        $store = OffloadMedia::activate($removes_local)->store;
        $id = self::upload(self::small_photo(400, 300), 'a.jpg');
        $store->refuses = '300x225-jpg.avif';
        self::run_queue();

        self::assertStringContainsString(
            'a-300x225-jpg.avif: cannot copy the file to the bucket: Service',
            Status::failure($id),
        );
        self::assertSame([], preg_grep('/avif/', self::fetched_from($store, self::in_content($id))));
        self::assertSame($removes_local, self::uploaded_files() === []);

        $store->refuses = null;
        do_action('ferrotype_complete_attachment', $id);
        self::assert_bucket_has_recorded_files($store, $id);
    }

    /** @dataProvider private_modes */
    public function test_the_public_copies_of_the_first_release_are_made_private(
        bool $removes_local,
        string $prefix,
    ): void {
        $store = OffloadMedia::activate($removes_local, $prefix)->store;
        $id = self::upload_privately();
        self::run_queue();
        self::as_the_first_release_left_it($id, static fn($key) => $store->set_acl($key, 'public-read'));
        if ($prefix === '') {
            $store->set_acl(OffloadMediaItem::get_by_source_id($id)->provider_key('medium'), 'public-read');
        }
        self::fetched_from($store, self::in_content($id) . self::in_theme($id));

        self::check_bucket();

        self::assertSame([[], 0], [$store->public_keys(), Jobs::count()]);
        self::assertSame($removes_local, self::uploaded_files() === []);
        self::assertContains('secret-jpg.avif', self::fetched_from($store, self::in_theme($id)));
        $store->requests = [];
        self::check_bucket();
        self::assertSame([], $store->requests);
    }

    /** @dataProvider modes */
    public function test_files_that_never_reached_the_bucket_are_unlinked_until_they_do(bool $removes_local): void
    {
        $store = OffloadMedia::activate($removes_local)->store;
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        self::as_the_first_release_left_it($id, $store->delete(...));

        self::assertSame(
            [],
            preg_grep('/avif/', self::fetched_from($store, self::in_content($id) . self::in_theme($id))),
        );
        self::check_bucket();
        self::run_queue();

        self::assert_bucket_has_recorded_files($store, $id);
        self::assertContains('a-jpg.avif', self::fetched_from($store, self::in_content($id)));
    }

    public function test_only_a_job_that_has_a_file_to_make_downloads_from_the_bucket(): void
    {
        $store = OffloadMedia::activate(true)->store;
        add_filter('big_image_size_threshold', static fn() => 700);
        $id = self::upload_fully(self::small_photo(), 'a.jpg');
        [$metadata, $linked] = [wp_get_attachment_metadata($id), self::in_content($id)];
        self::give_a_manifest_of_version_1($id);
        $store->requests = [];

        Audit::run();
        self::run_queue();

        self::assertSame([2, []], [get_post_meta($id, Manifest::KEY, true)['version'], $store->requests]);
        self::assertSame([$metadata, $linked], [wp_get_attachment_metadata($id), self::in_content($id)]);

        update_option('ferrotype', ['formats' => ['avif', 'webp']]);
        do_action('ferrotype_complete_attachment', $id);
        self::assertNotSame([], preg_grep('/a-scaled-jpg\.webp$/', $store->keys()));
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_mark_that_only_the_bucket_has_outlives_the_migration_and_force(): void
    {
        $plugin = OffloadMedia::activate(true);
        $plugin->copies = false;
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        $medium = dirname(get_attached_file($id)) . '/a-300x225.jpg';
        Outsiders::watermark($medium, 15);
        $marked = file_get_contents($medium);
        self::give_a_manifest_of_version_1($id);
        $plugin->copies = true;
        $plugin->offload($id);

        Audit::run();
        self::run_queue();
        self::assertNull(Batch::complete($id, new Scope(sizes: true, force: true))->failure);

        self::assertSame(md5($marked), md5($plugin->store->fetch(wp_get_attachment_image_url($id, 'medium'))));
    }

    public function test_a_mark_made_just_before_the_files_leave_the_disk_reaches_the_copies(): void
    {
        $plugin = OffloadMedia::activate(true);
        $plugin->copies = false;
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        $unmarked = file_get_contents(dirname(get_attached_file($id)) . '/a-300x225-jpg.avif');
        Outsiders::watermark(dirname(get_attached_file($id)) . '/a-300x225.jpg', 15);
        $plugin->copies = true;
        $plugin->offload($id);

        self::assertNotContains('a-300x225-jpg.avif', self::fetched_from($plugin->store, self::in_content($id)));
        self::run_queue();

        self::assertContains('a-300x225-jpg.avif', self::fetched_from($plugin->store, self::in_content($id)));
        $now = $plugin->store->fetch(dirname(wp_get_attachment_url($id)) . '/a-300x225-jpg.avif');
        self::assertNotSame(md5($unmarked), md5($now));
    }

    public function test_a_copy_that_only_a_backup_of_the_metadata_names_is_made_again(): void
    {
        $store = OffloadMedia::activate(true)->store;
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        $manifest = Manifest::of($id);
        $manifest->forget(['a-300x225-jpg.avif']);
        $manifest->save($id);
        $item = OffloadMediaItem::get_by_source_id($id);
        $store->delete($item->provider_key('a-300x225-jpg.avif'));
        $item->set_objects(array_diff_key($item->objects(), ['a-300x225-jpg.avif' => true]));
        $item->save();

        do_action('ferrotype_complete_attachment', $id);

        self::assertContains('a-300x225-jpg.avif', self::fetched_from($store, self::in_content($id)));
    }

    public function test_a_picture_that_the_first_release_passed_over_gets_its_copies(): void
    {
        $store = OffloadMedia::activate()->store;
        add_filter('ferrotype_can_publish_files', '__return_false');
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        remove_filter('ferrotype_can_publish_files', '__return_false');
        delete_post_meta($id, '_ferrotype_bucket');

        self::check_bucket();
        self::run_queue();

        self::assert_bucket_has_recorded_files($store, $id);
    }

    public function test_copies_that_the_plugin_never_heard_of_go_with_the_attachment(): void
    {
        $store = OffloadMedia::activate(removes_local: true)->store;
        $id = self::upload_fully(self::small_photo(400, 300));
        self::as_the_first_release_left_it($id, static fn() => null);

        wp_delete_attachment($id, true);

        self::assertSame([], $store->keys());
    }

    public function test_copies_follow_an_original_that_becomes_private_later(): void
    {
        $store = OffloadMedia::activate(removes_local: true, private_prefix: 'private/')->store;
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        self::check_bucket();
        $item = OffloadMediaItem::get_by_source_id($id);
        $bytes = $store->get($item->provider_key());
        $store->delete($item->provider_key());
        $item->set_is_private(true, OffloadMediaItem::PRIMARY);
        $item->save();
        $store->put($item->provider_key(), $bytes, 'private');

        self::check_bucket();

        self::assertEqualsCanonicalizing(
            array_column(wp_get_attachment_metadata($id)['sizes'], 'file'),
            array_map(basename(...), $store->public_keys()),
        );
        self::assertContains('a-jpg.avif', self::fetched_from($store, self::in_theme($id)));
    }

    public function test_attachments_that_share_a_file_keep_its_copies_until_the_last_goes(): void
    {
        $plugin = OffloadMedia::activate(removes_local: true);
        $id = self::upload(self::small_photo(400, 300), 'a.jpg');
        $sharer = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], get_attached_file($id, true));
        update_post_meta($sharer, '_wp_attachment_metadata', wp_get_attachment_metadata($id));
        OffloadMediaItem::get_by_source_id($id)->save();
        self::run_queue();

        wp_delete_attachment($id, true);
        self::assertContains('a-jpg.avif', self::fetched_from($plugin->store, self::in_content($sharer)));
        wp_delete_attachment($sharer, true);
        self::assertSame([], $plugin->store->keys());
    }

    /** @dataProvider modes */
    public function test_a_purge_takes_our_files_out_of_the_bucket(bool $removes_local): void
    {
        $store = OffloadMedia::activate($removes_local)->store;
        $id = self::upload(self::small_photo(400, 300), 'a.jpg');
        $cores = $store->keys();
        self::run_queue();

        (new Purge(new Sweep(false, static fn() => null)))->run();

        self::assertSame($cores, $store->keys());
        self::assertCount(count($cores), OffloadMediaItem::get_by_source_id($id)->objects());
    }

    public function test_a_site_that_serves_its_own_files_gets_copies_in_both_places(): void
    {
        $plugin = OffloadMedia::activate();
        $plugin->serves = false;
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');

        self::assert_bucket_has_recorded_files($plugin->store, $id);
        self::assertContains(wp_upload_dir()['url'] . '/a-jpg.avif', self::addresses(self::in_content($id)));
    }

    /** The site's own rule covers core's files only, as it does not know ours. */
    private static function give_a_manifest_of_version_1(int $id): void
    {
        $manifest = array_diff_key(get_post_meta($id, Manifest::KEY, true), array_flip(['home', 'baselines']));
        update_post_meta($id, Manifest::KEY, wp_slash(['version' => 1] + $manifest));
    }

    private static function upload_privately(): int
    {
        add_filter('as3cf_upload_object_key_as_private', '__return_true');
        $id = self::upload(self::small_photo(400, 300), 'secret.jpg');
        remove_filter('as3cf_upload_object_key_as_private', '__return_true');

        return $id;
    }

    /** That release told the plugin of none of its files. */
    private static function as_the_first_release_left_it(int $id, callable $for_each_key): void
    {
        $item = OffloadMediaItem::get_by_source_id($id);
        $ours = array_filter(
            $item->objects(),
            static fn($object, $key) => $object['source_file'] === $key,
            ARRAY_FILTER_USE_BOTH,
        );
        array_map($for_each_key, array_map($item->provider_key(...), array_keys($ours)));
        $item->set_objects(array_diff_key($item->objects(), $ours));
        $item->save();
        delete_post_meta($id, '_ferrotype_bucket');
    }
}
