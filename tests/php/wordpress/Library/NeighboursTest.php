<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Progress\Job;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Queue\Pace;
use Ferrotype\Plugin\Queue\Turn;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;

/** The queue among other plugins' scheduled work. */
final class NeighboursTest extends LibraryTestCase
{
    private const MEGAPIXEL = ['pixels' => 1_000_000, 'bytes' => 1000];

    protected function setUp(): void
    {
        parent::setUp();
        _set_cron_array([]);
    }

    public function test_a_cron_process_runs_an_event_that_is_listed_after_ours_first_and_once(): void
    {
        self::upload(self::small_photo(400, 300));
        _set_cron_array([]);
        wp_schedule_single_event(time() - 60, 'ferrotype_run_queue');
        wp_schedule_single_event(time() - 30, 'shop_job');

        $output = self::wp_with(
            'add_action("shop_job", fn() => print("[shop]")); add_action("ferrotype_files_written", fn() => print("[ours]"));',
            'cron',
            'event',
            'run',
            '--due-now',
        );

        preg_match_all('/\[(\w+)]/', $output, $found);
        self::assertSame([['shop', 'ours'], 0], [$found[1], Jobs::count()]);
    }

    public function test_a_run_does_not_write_back_the_schedule_as_its_process_first_read_it(): void
    {
        array_map(static fn() => self::upload(self::small_photo(400, 300)), [1, 2]);
        wp_schedule_single_event(time() + 600, 'done_elsewhere');
        $another_process = '$wpdb = $GLOBALS["wpdb"]; $wpdb->update($wpdb->options, ["option_value" => serialize(["version" => 2])], ["option_name" => "cron"]);';

        self::wp_with(
            "add_filter('ferrotype_run_seconds', '__return_zero'); add_action('shutdown', function () { {$another_process} });",
            'cron',
            'event',
            'run',
            'ferrotype_run_queue',
        );

        self::assertFalse(wp_next_scheduled('done_elsewhere'));
        self::assertNotFalse(wp_next_scheduled('ferrotype_run_queue'));
    }

    public function test_a_run_that_is_out_of_time_does_one_job_and_dates_the_next_run_now(): void
    {
        [$older, $newer] = self::waiting_for_an_hour(2);
        add_filter('ferrotype_run_seconds', '__return_zero');
        $start = time();

        self::run_queue();

        self::assertSame([true, false], [Jobs::has($older), Jobs::has($newer)]);
        self::assertContains(wp_next_scheduled('ferrotype_run_queue'), range($start, time()));
    }

    public function test_action_scheduler_holds_one_run_that_is_dated_now_and_yields_to_the_default_priority(): void
    {
        self::waiting_for_an_hour(2);
        $start = time();

        $pending = json_decode(
            self::wp_with(
                'require ' . var_export(__DIR__ . '/action-scheduler.php', true) . ';',
                'eval',
                'add_filter("ferrotype_run_seconds", "__return_zero"); do_action("ferrotype_run_queue"); echo json_encode($GLOBALS["pending_actions"]);',
            ),
            true,
        );

        self::assertCount(1, $pending);
        self::assertContains($pending[0]['time'], range($start, time()));
        self::assertGreaterThan(10, $pending[0]['priority']);
        self::assertFalse(wp_next_scheduled('ferrotype_run_queue'));
    }

    public function test_a_second_run_on_the_host_does_nothing_and_comes_back_later(): void
    {
        $id = self::upload(self::small_photo(400, 300));
        $start = time();

        Turn::alone(static fn() => Site::main()->wp('cron', 'event', 'run', 'ferrotype_run_queue')->output());

        self::assertSame(0, Jobs::due(1)[0]->attempts);
        self::assertGreaterThan($start, wp_next_scheduled('ferrotype_run_queue'));
        self::run_queue();
        self::assert_copies_are_true($id);
    }

    public function test_a_picture_that_kills_its_process_takes_none_of_its_batch_down_with_it(): void
    {
        $ids = self::waiting_for_an_hour(3);
        $crash = "add_filter('ferrotype_can_publish_files', fn(\$can, \$id) => \$id === {$ids[0]} ? posix_kill(getmypid(), 9) : \$can, 10, 2); do_action('ferrotype_run_queue');";
        foreach (range(1, 4) as $_) {
            Site::main()->wp('eval', $crash);
            self::date_jobs(time());
        }

        self::assertSame(0, Jobs::count());
        self::assertStringContainsString('process ended', Status::failure($ids[0]));
        array_map(self::assert_copies_are_true(...), array_slice($ids, 1));
    }

    public function test_a_batch_is_as_large_as_fits_the_time_that_is_left(): void
    {
        $pictures = array_fill(0, 20, self::MEGAPIXEL);
        $measured = Pace::unknown()->after(2.0, 1_000_000);

        self::assertSame(1, Pace::unknown()->fitting($pictures, -1, 4));
        self::assertSame(4, Pace::unknown()->after(0.01, 0)->fitting($pictures, 50, 4));
        self::assertSame([6, 3, 0], array_map(static fn($left) => $measured->fitting($pictures, $left, 4), [50, 7, 1]));
        self::assertSame(6, $measured->after(0.01, 0)->fitting($pictures, 50, 4));
        self::assertSame(1, $measured->fitting([['bytes' => 90 << 20] + self::MEGAPIXEL, ...$pictures], 50, 4));
    }

    /** @return list<int> */
    private static function waiting_for_an_hour(int $count): array
    {
        $ids = array_map(static fn() => self::upload(self::small_photo(400, 300)), range(1, $count));
        self::date_jobs(time() - HOUR_IN_SECONDS);
        _set_cron_array([]);

        return $ids;
    }

    private static function date_jobs(int $time): void
    {
        global $wpdb;
        foreach ($wpdb->get_results(
            "SELECT post_id, meta_value FROM {$wpdb->postmeta} WHERE meta_key = '_ferrotype_job'",
        ) as $row) {
            $job = Job::from_value((int) $row->post_id, $row->meta_value);
            Jobs::replace($job, $job->later($time - time(), $job->attempts));
        }
    }

    /** Runs WP-CLI on a site that has this code as a plugin. */
    private static function wp_with(string $code, string ...$arguments): string
    {
        $file = self::temp_directory() . '/plugin.php';
        file_put_contents($file, "<?php WP_CLI::add_wp_hook('plugins_loaded', function () { {$code} });");

        return Site::main()->wp("--require={$file}", ...$arguments)->output();
    }
}
