<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Admin\Overview\Report;
use Ferrotype\Plugin\Admin\Overview\Run;
use Ferrotype\Plugin\Library\Progress\Figures;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Ledger;
use Ferrotype\Plugin\Queue\Estimate;
use Ferrotype\Plugin\Queue\Speed;
use Ferrotype\Tests\Support\RecordsTestCase;

/** The figures and the estimates are held against the files. */
final class FiguresTest extends RecordsTestCase
{
    public function test_the_saving_is_of_the_large_size_and_the_cost_of_every_added_file(): void
    {
        $id = self::upload(self::small_photo(400, 300));
        $of_core = self::bytes_on_disk();
        self::want($id, 180, 0, '');
        self::run_queue();

        [$before, $after] = [
            filesize(self::file_of($id, 'large')),
            filesize(self::file_of($id, 'large', 'image/avif')),
        ];
        self::assertEquals(new Figures(1, $before, $after, self::bytes_on_disk() - $of_core), Ledger::total());
        $percent = round(100 - ((100 * $after) / $before));
        self::assertMatchesRegularExpression(
            "/^{$percent}% smaller for visitors: .+ → .+ at 240×180: Copies take/",
            self::column($id),
        );
        self::assertSame("{$percent}% smaller", Report::current()['texts']['saving']);

        wp_update_post(['ID' => $id, 'post_status' => 'trash']);
        self::assertEquals(new Figures(), Ledger::total());
    }

    public function test_it_is_of_the_format_that_pages_link(): void
    {
        foreach (['img' => 'image/webp', 'picture' => 'image/avif'] as $markup => $type) {
            update_option('ferrotype', ['formats' => ['avif', 'webp'], 'markup' => $markup]);
            $id = self::upload_fully(self::small_photo(400, 300));

            self::assertSame(filesize(self::file_of($id, 'large', $type)), Ledger::of($id)->after);
        }
    }

    public function test_an_image_without_copies_counts_as_saving_nothing_and_a_shared_file_counts_once(): void
    {
        update_option('ferrotype', ['exclusions' => ['print-']]);
        $excluded = self::upload_fully(self::picture(1, 200), 'print-me.jpg');
        $id = self::upload(self::picture());
        $translation = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], get_attached_file($id));
        update_post_meta($translation, '_wp_attachment_metadata', wp_get_attachment_metadata($id));
        self::run_queue();

        $bytes = filesize(get_attached_file($excluded));
        self::assertEquals(new Figures(1, $bytes, $bytes, 0), Ledger::of($excluded));
        self::assertEquals(Ledger::of($id), Ledger::of($translation));
        self::assertEquals(Ledger::of($excluded)->plus(Ledger::of($id)), Ledger::total());
    }

    public function test_a_run_of_the_rest_takes_between_half_and_twice_the_disk_foretold(): void
    {
        $done = self::upload_fully(self::small_photo(400, 300));
        $rest = [
            self::upload_with_core(self::small_photo(400, 300)),
            self::upload_with_core(self::small_photo(480, 320)),
        ];
        [$foretold, $before] = [Estimate::of([$done, ...$rest])->bytes, self::bytes_on_disk()];
        self::assertSame('Optimise 2 images', Report::current()['texts']['start']);

        Run::start(only_unfinished: true);
        self::assertEqualsCanonicalizing($rest, Run::waiting());
        self::run_queue();

        self::assertSame(0, Jobs::count());
        self::assertEqualsWithDelta(0, log($foretold / (self::bytes_on_disk() - $before), 2), 1);
    }

    public function test_after_a_change_of_quality_the_images_that_do_not_follow_it_are_the_rest(): void
    {
        $earlier = self::upload_fully(self::picture(1, 200));
        update_option('ferrotype', ['quality' => 60]);
        self::upload_fully(self::picture());
        $texts = Report::current()['texts'];
        self::assertSame(['1 of 2 images optimised', 'Optimise 1 image'], [$texts['coverage'], $texts['start']]);

        Run::start(only_unfinished: true);
        self::assertSame([$earlier], Run::waiting());
        self::run_queue();

        $texts = Report::current()['texts'];
        self::assertSame(['2 of 2 images optimised', ''], [$texts['coverage'], $texts['start']]);
    }

    public function test_an_upload_in_the_queue_needs_no_button(): void
    {
        $id = self::upload(self::picture());

        $report = Report::current();

        self::assertSame([false, true], [$report['has_rest'], $report['is_due']]);
        self::assertStringStartsWith('1 image to go.', $report['texts']['outlook']);
        self::assertStringStartsWith('Queued: It will be optimised shortly', self::column($id));
    }

    public function test_an_excluded_picture_saves_nothing_until_that_is_undone(): void
    {
        $id = self::upload_fully(self::small_photo(400, 300));
        $figures = Ledger::total();

        update_option('ferrotype', ['exclusions' => ["wp-image-{$id}"], 'quality' => 60]);
        self::assertEquals(new Figures(1, $figures->before, $figures->before, $figures->disk), Ledger::total());
        self::assertStringStartsWith('Excluded', self::column($id));
        self::assertTrue(Report::current()['has_rest']);

        update_option('ferrotype', []);
        self::assertEquals($figures, Ledger::total());
        self::assertFalse(Report::current()['has_rest']);
    }

    public function test_the_time_goes_by_what_was_timed_and_complete_images_take_little(): void
    {
        delete_option('ferrotype_speed');
        Speed::note(6.0, 2_000_000, 2_000_000);
        array_map(static fn() => Speed::note(0.01, 0, 20_000_000), range(1, 20));

        self::assertEqualsWithDelta(30, Speed::stored()->seconds_for(10_000_000, false), 0.01);
        self::assertLessThan(0.1, Speed::stored()->seconds_for(10_000_000, true));
    }

    private static function bytes_on_disk(): int
    {
        clearstatcache();

        return array_sum(array_map(static fn($file) => filesize(self::uploads_path($file)), self::all_files()));
    }
}
