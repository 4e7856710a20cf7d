<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Sizes;

use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Queue\Scheduler;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\SizesTestCase;

final class RenditionsTest extends SizesTestCase
{
    public function test_each_kind_of_crop_is_queued_once_and_then_listed(): void
    {
        $id = self::upload_fully(self::stripes());
        $ask = static fn() => self::want($id, 100, 100, 'anchor:0,0', 'anchor:100,0', 'focus:40,50', 'focal');

        self::assertSame([], self::files_written_by($ask));
        self::assertSame([], self::writes_of($ask));
        self::assertSame(1, Jobs::count());
        self::assertSame([], self::renditions($id));
        self::run_queue();

        self::assertSame(
            ['anchor:0,0' => 'red', 'anchor:100,0' => 'blue', 'focal' => 'green', 'focus:40,50' => 'green'],
            self::stripes_by_crop($id),
        );
        self::assertSame([], self::writes_of($ask));
        self::assertSame([], self::files_written_by(static fn() => do_action('ferrotype_complete_attachment', $id)));
    }

    public function test_an_entry_is_shaped_like_a_size_and_has_modern_formats(): void
    {
        update_option('ferrotype', ['extra_widths' => false, 'formats' => []]);
        $id = self::upload_fully(self::small_photo(), 'hills.jpg');
        self::want($id, 500, 375, '');
        do_action('ferrotype_complete_attachment', $id);
        self::assertArrayNotHasKey('sources', self::renditions($id)[0]);
        update_option('ferrotype', ['extra_widths' => false]);
        do_action('ferrotype_complete_attachment', $id);

        [$entry] = self::renditions($id);
        self::assertSame(['file', 'width', 'height', 'mime-type', 'filesize', 'crop', 'sources'], array_keys($entry));
        self::assertSame(['hills-at0-0-500x375.jpg', 500, 375], array_slice(array_values($entry), 0, 3));
        foreach ($entry['sources'] as $source) {
            self::assertSame($source['filesize'], filesize(self::uploads_path($source['file'])));
        }
        self::assertSame(['image/jpeg', 'image/avif'], array_keys($entry['sources']));
    }

    public function test_enlargements_nonsense_and_animations_are_not_recorded(): void
    {
        [$id, $moving] = [self::upload_fully(self::stripes()), self::upload_fully(Fixture::animation('a.gif'))];

        self::assertSame(
            [],
            self::writes_of(static function () use ($id, $moving): void {
                self::want($id, 901, 100, '', 'focal');
                self::want($id, 100, 301, 'auto');
                self::want($id, -5, 0, '', 'focal');
                self::want($id, 100, 100, 'left', '../x', "auto\n");
                self::want($moving, 10, 10, 'focal');
                self::want($moving + 1000, 10, 10, 'focal');
            }),
        );
    }

    public function test_a_width_that_core_has_is_not_made_again(): void
    {
        $id = self::upload_fully(self::stripes());
        self::want($id, 768, 256, '');

        self::assertSame([], self::files_written_by(self::run_queue(...)));
    }

    public function test_the_cap_bounds_both_the_rows_and_the_files(): void
    {
        add_filter('ferrotype_max_renditions', static fn() => 3);
        $id = self::upload_fully(self::stripes());
        foreach (range(20, 29) as $width) {
            self::want($id, $width, 20, 'focal');
        }
        self::assertCount(3, get_post_meta($id, MissingSizes::KEY));
        // As two page views at once may leave them.
        add_post_meta($id, MissingSizes::KEY, '20x20 focal');
        add_post_meta($id, MissingSizes::KEY, '40x20 focal');
        self::run_queue();

        self::assertEqualsCanonicalizing([20, 21, 22], array_column(self::renditions($id), 'width'));
    }

    public function test_a_wish_that_comes_during_a_job_is_not_lost(): void
    {
        $id = self::upload_fully(self::stripes());
        self::want($id, 100, 100, 'anchor:0,0');
        add_action('ferrotype_files_written', static fn() => self::want($id, 100, 100, 'anchor:100,0'));
        self::run_queue();

        self::assertSame(['anchor:0,0' => 'red', 'anchor:100,0' => 'blue'], self::stripes_by_crop($id));
    }

    public function test_the_next_page_view_mends_an_emptied_queue(): void
    {
        $id = self::upload_fully(self::stripes());
        self::want($id, 100, 100, 'focal');
        Scheduler::stop();
        self::want($id, 100, 100, 'focal');
        self::run_queue();

        self::assertCount(1, self::renditions($id));
    }

    public function test_regenerate_completes_what_is_queued_and_replaces_what_is_lost(): void
    {
        $id = self::upload_fully(self::stripes());
        self::want($id, 100, 100, 'anchor:0,0');
        Site::main()->wp('ferrotype', 'regenerate', (string) $id)->output();
        unlink(self::uploads_path(self::renditions($id)[0]['file']));
        do_action('ferrotype_complete_attachment', $id);

        self::assertSame(['anchor:0,0' => 'red'], self::stripes_by_crop($id));
    }

    public function test_they_follow_an_edit_and_a_restore_and_go_with_the_attachment(): void
    {
        $id = self::upload(self::stripes());
        self::want($id, 100, 100, 'anchor:0,0');
        self::run_queue();

        self::edit($id, [['r' => 180]]);
        self::assertSame([], self::renditions($id));
        self::run_queue();
        self::assertSame(['anchor:0,0' => 'blue'], self::stripes_by_crop($id));

        wp_restore_image($id);
        self::assertSame([], self::renditions($id));
        self::run_queue();
        self::assertSame(['anchor:0,0' => 'red'], self::stripes_by_crop($id));

        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_sharers_share_the_files_until_the_last_is_deleted(): void
    {
        $id = self::upload_fully(self::stripes());
        $sharer = self::sharer_of($id);
        self::want($id, 100, 100, 'anchor:0,0');
        self::want($sharer, 100, 100, 'anchor:100,0');
        self::run_queue();
        self::assertSame(self::renditions($id), self::renditions($sharer));

        wp_delete_attachment($id, true);
        self::assertSame(['anchor:0,0' => 'red', 'anchor:100,0' => 'blue'], self::stripes_by_crop($sharer));
        wp_delete_attachment($sharer, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_new_theme_starts_with_no_wishes(): void
    {
        $id = self::upload(self::stripes());
        self::want($id, 100, 100, 'focal');
        self::run_queue();
        do_action('switch_theme', 'Another', wp_get_theme(), wp_get_theme());
        do_action('ferrotype_complete_attachment', $id);

        self::assertSame([], self::renditions($id));
    }
}
