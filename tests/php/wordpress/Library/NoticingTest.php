<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Queue\Audit;
use Ferrotype\Plugin\Queue\Scheduler;
use Ferrotype\Tests\Support\Outsiders;
use Ferrotype\Tests\Support\RecordsTestCase;
use Ferrotype\Tests\Support\Site;

/** Files that were moved or lost, and metadata that was rebuilt. */
final class NoticingTest extends RecordsTestCase
{
    public function test_a_sound_image_costs_a_page_no_query_of_its_own(): void
    {
        $id = self::optimised();
        self::page($id);
        $before = get_num_queries();

        self::assertCount(4, self::linked_copies($id));
        self::assertSame($before, get_num_queries());
    }

    /** @dataProvider moves */
    public function test_a_move_leaves_no_dead_link_and_no_orphan(string $folder, string $prefix, bool $is_off): void
    {
        $id = self::optimised();
        $move = static fn() => Outsiders::move($id, $folder, $prefix);
        $is_off ? Outsiders::while_off($move) : $move();

        self::assert_page_is_true($id);
        self::assertSame(0, Coverage::totals()['percent']);
        self::run_queue();

        self::assertCount(4, self::linked_copies($id));
        self::assert_page_is_true($id);
        $in_folder = static fn(string $file) => ltrim("{$folder}/{$file}", '/');
        self::assertEqualsCanonicalizing(
            array_map($in_folder, array_keys(self::recorded_files($id))),
            self::all_files(),
        );
    }

    public static function moves(): array
    {
        return [
            'to another folder' => ['trips', '', false],
            'to another folder while off' => ['trips', '', true],
            'to another name' => ['', 'my-', false],
            'to both while off' => ['2020/01', 'my-', true],
        ];
    }

    public function test_a_new_upload_in_the_old_place_keeps_its_files(): void
    {
        $moved = self::optimised(1);
        Outsiders::while_off(static fn() => Outsiders::move($moved, 'trips'));
        $new = self::optimised(2);
        $files = self::recorded_files($new);

        wp_delete_attachment($moved, true);

        self::assertEqualsCanonicalizing(array_keys($files), self::all_files());
    }

    public function test_lost_and_cut_off_files_are_left_out_and_made_again(): void
    {
        $id = self::optimised();
        $lost = ['photo-120x90-jpg.avif', 'photo-at0-0-180x135.jpg'];
        array_map(static fn($file) => unlink(self::uploads_path($file)), $lost);
        file_put_contents(self::uploads_path('photo-jpg.avif'), 'cut');

        self::assertNotContains('photo-jpg.avif', self::linked_copies($id));
        self::assert_page_is_true($id);
        unlink(self::file_of($id, 'large'));
        self::run_queue();

        self::assertCount(4, self::linked_copies($id));
        self::assert_page_is_true($id);
    }

    public function test_a_lost_upload_is_a_failure_until_it_is_back(): void
    {
        $id = self::optimised();
        rename(get_attached_file($id), self::uploads_path('away'));
        self::page($id);
        self::run_queue();
        self::assertStringContainsString('No such file', Status::failure($id));
        self::assertSame([], self::writes_of(static fn() => self::page($id)));

        Scheduler::stop();
        rename(self::uploads_path('away'), get_attached_file($id));
        self::page($id);
        self::run_queue();
        self::assertSame(100, Coverage::totals()['percent']);
    }

    public function test_a_picture_that_is_replaced_by_a_document_loses_its_copies(): void
    {
        $id = self::optimised();
        wp_update_post(['ID' => $id, 'post_mime_type' => 'application/pdf']);
        wp_update_attachment_metadata($id, ['filesize' => 1]);

        self::assertSame([], preg_grep('/avif|180x135/', self::all_files()));
    }

    public function test_activation_queues_what_was_regenerated_in_the_meantime(): void
    {
        $id = self::optimised();
        Site::main()->wp('plugin', 'deactivate', 'ferrotype')->output();
        self::assertFalse(wp_next_scheduled(Audit::HOOK));
        Site::main()->wp('media', 'regenerate', $id)->output();
        Site::main()->wp('plugin', 'activate', 'ferrotype')->output();

        self::assertSame([0, 1], [Coverage::totals()['percent'], Jobs::count()]);
        self::run_queue();
        self::assertCount(4, self::linked_copies($id));
        self::assertEqualsCanonicalizing(array_keys(self::recorded_files($id)), self::all_files());
    }

    public function test_a_dropped_job_is_queued_again_though_the_object_cache_has_seen_it(): void
    {
        $id = self::upload(self::picture(1));
        wp_cache_delete($id, 'post_meta');
        self::assertTrue(metadata_exists('post', $id, Jobs::KEY));
        Jobs::clear();

        Audit::run(seconds: 1);

        self::assertTrue(Jobs::has($id));
    }

    public function test_the_audit_finds_what_no_page_shows_and_leaves_the_rest_alone(): void
    {
        [$sound, $marked] = [self::optimised(1), self::optimised(2)];
        $untouched = self::upload_with_core(self::picture(3));
        Outsiders::watermark(self::file_of($marked, 'medium'));
        Audit::cancel();

        do_action(Audit::HOOK);

        self::assertSame([false, true, false], array_map(Jobs::has(...), [$sound, $marked, $untouched]));
        self::assertGreaterThan(time() + HOUR_IN_SECONDS, wp_next_scheduled(Audit::HOOK));
    }

    public function test_an_audit_that_runs_out_of_time_goes_on_where_it_stopped(): void
    {
        $ids = array_map(static fn() => wp_insert_attachment(['post_mime_type' => 'image/jpeg']), range(0, 200));

        $first = Audit::run(seconds: 0);
        $second = Audit::run(seconds: 0, after: $first->stopped_at);

        self::assertSame([200, $ids[199]], [$first->inspected, $first->stopped_at]);
        self::assertSame([1, null], [$second->inspected, $second->stopped_at]);
    }

    public function test_images_linked_by_address_are_searched_for_once_and_add_no_row_for_each_view(): void
    {
        $address = static fn(int $seed) => wp_get_attachment_image_url(self::optimised($seed), 'medium');
        $images = [...array_map($address, range(1, 3)), wp_get_upload_dir()['baseurl'] . '/stranger.jpg'];
        $options = static fn() => (int) $GLOBALS['wpdb']->get_var("SELECT COUNT(*) FROM {$GLOBALS['wpdb']->options}");
        [$before, $searches] = [$options(), new \ArrayObject()];
        add_filter('query', static fn(string $sql) => str_contains($sql, "'_wp_attached_file'")
            ? ($searches[] = $sql)
            : $sql);

        foreach (range(1, 15) as $choice) {
            $shown = array_filter($images, static fn(int $index) => ($choice >> $index) & 1, ARRAY_FILTER_USE_KEY);
            wp_cache_flush();
            $html = self::render(implode(' ', array_map(static fn($url) => "<img src=\"{$url}\">", $shown)));
            self::assertSame(count(array_diff_key($shown, [3 => true])), substr_count($html, '120x90-jpg.avif'));
        }

        self::assertCount(4, $searches);
        self::assertLessThanOrEqual($before + 2, $options());
    }
}
