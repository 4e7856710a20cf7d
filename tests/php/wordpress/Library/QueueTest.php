<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Lock;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;

final class QueueTest extends LibraryTestCase
{
    public function test_wp_cron_does_the_work_of_many_uploads_with_one_event(): void
    {
        $ids = [self::upload(self::small_photo(400, 300)), self::upload(self::small_photo(400, 300))];
        self::assertCount(1, array_filter(
            _get_cron_array(),
            static fn($hooks) => isset($hooks['ferrotype_run_queue']),
        ));

        Site::main()->wp('cron', 'event', 'run', 'ferrotype_run_queue')->output();

        array_map(self::assert_copies_are_true(...), $ids);
        self::assertSame(0, Jobs::count());
        self::assertGreaterThan(0, Status::bytes_saved($ids[0]));
    }

    public function test_a_job_done_twice_writes_once(): void
    {
        $id = self::upload_fully(self::small_photo());
        Jobs::add($id);
        Jobs::add($id);

        self::assertSame(1, Jobs::count());
        self::assertSame([], self::files_written_by(self::run_queue(...)));
    }

    public function test_a_failure_is_recorded_and_tried_three_times(): void
    {
        $id = self::upload(self::small_photo());
        unlink(get_attached_file($id));

        foreach ([1, 1, 0] as $left) {
            self::run_queue();
            self::assertSame($left, Jobs::count());
            self::assertStringContainsString('No such file', Status::failure($id));
            self::assertTrue(
                $left === 0 || Jobs::earliest() > time() && wp_next_scheduled('ferrotype_run_queue') !== false,
            );
            self::let_time_pass();
        }
    }

    public function test_a_job_that_keeps_killing_its_process_is_given_up(): void
    {
        $id = self::upload(self::small_photo());
        $crash = 'add_filter("ferrotype_can_publish_files", fn() => posix_kill(getmypid(), 9)); do_action("ferrotype_run_queue");';
        foreach (range(1, 3) as $_) {
            self::assertNotSame(0, Site::main()->wp('eval', $crash)->exit_code);
            self::let_time_pass();
        }
        self::run_queue();

        self::assertSame(0, Jobs::count());
        self::assertStringContainsString('process ended', Status::failure($id));
    }

    public function test_a_database_that_takes_no_writes_ends_the_run(): void
    {
        global $wpdb;
        self::upload(self::small_photo(400, 300));
        add_filter('query', static fn($sql) => preg_replace('/^UPDATE \w+postmeta/', 'UPDATE no_such_table', $sql));
        $was_quiet = $wpdb->suppress_errors();

        self::assertSame([], self::files_written_by(self::run_queue(...)));
        $wpdb->suppress_errors($was_quiet);
    }

    public function test_a_locked_attachment_waits_without_using_up_its_attempts(): void
    {
        $id = self::upload(self::small_photo());
        $lock = Lock::take($id);
        self::assertNull(Lock::take($id));
        foreach (range(1, 4) as $_) {
            self::assertSame([], self::files_written_by(self::run_queue(...)));
            self::let_time_pass();
        }

        $lock->release();
        self::run_queue();
        self::assert_copies_are_true($id);
    }

    public function test_a_lock_from_another_host_holds_until_it_expires(): void
    {
        global $wpdb;
        $id = self::upload(self::small_photo());
        $name = Lock::PREFIX . md5(get_post_meta($id, '_wp_attached_file', true));

        $wpdb->insert($wpdb->options, ['option_name' => $name, 'option_value' => (time() + 60) . ' 999999 elsewhere']);
        self::assertNull(Lock::take($id));
        $wpdb->update($wpdb->options, ['option_value' => (time() - 1) . ' 999999 elsewhere'], ['option_name' => $name]);
        self::assertNotNull($lock = Lock::take($id));
        $lock->release();
    }

    public function test_the_server_finishes_an_upload_that_the_browser_abandoned(): void
    {
        add_filter('big_image_size_threshold', static fn() => 700);
        $as_core_does = [
            'intermediate_image_sizes_advanced' => '__return_empty_array',
            'big_image_size_threshold' => '__return_false',
        ];
        array_map(
            static fn($hook, $callback) => add_filter($hook, $callback, 100),
            array_keys($as_core_does),
            $as_core_does,
        );
        $id = self::upload(self::small_photo(), 'a.jpg');
        array_map(
            static fn($hook, $callback) => remove_filter($hook, $callback, 100),
            array_keys($as_core_does),
            $as_core_does,
        );
        self::run_queue();
        self::assertSame(['a.jpg'], self::uploaded_files());

        self::let_time_pass();
        self::run_queue();

        self::assertSame(self::uploads_path('a-scaled.jpg'), get_attached_file($id));
        self::assertSame(self::uploads_path('a.jpg'), wp_get_original_image_path($id));
        self::assertSame([], wp_get_missing_image_subsizes($id));
        self::assert_placeholder_is_true($id);
        self::assert_copies_are_true($id);
    }

    private static function let_time_pass(): void
    {
        global $wpdb;
        foreach ($wpdb->get_results(
            "SELECT meta_id, meta_value FROM {$wpdb->postmeta} WHERE meta_key = '_ferrotype_job'",
        ) as $row) {
            $wpdb->update(
                $wpdb->postmeta,
                ['meta_value' => (time() - 1) . substr($row->meta_value, 10)],
                ['meta_id' => $row->meta_id],
            );
        }
    }
}
