<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\Outsiders;
use Ferrotype\Tests\Support\RecordsTestCase;
use Ferrotype\Tests\Support\Site;

/** A file that someone else has rewritten is the truth. */
final class RewrittenFilesTest extends RecordsTestCase
{
    /** Too faint for any comparison of pixels to be sure of: about eight levels. */
    private const FAINT = 4;

    public function test_a_faint_mark_on_upload_reaches_copies_and_widths_and_outlasts_force(): void
    {
        add_filter('big_image_size_threshold', static fn() => 300);
        $mark = static function (array $metadata) {
            foreach ([$metadata['file'], $metadata['sizes']['large']['file']] as $file) {
                Outsiders::watermark(self::uploads_path($file), self::FAINT);
            }

            return $metadata;
        };
        add_filter('wp_generate_attachment_metadata', $mark);
        $id = self::optimised();
        $marked = static fn() => [md5_file(self::file_of($id)), md5_file(self::file_of($id, 'large'))];
        $before = $marked();
        self::assertCount(4, self::linked_copies($id));
        self::assert_page_is_true($id, tolerance: 3);

        self::assertContains('photo-120x90.jpg', self::force($id));

        self::assertSame($before, $marked());
        self::assertCount(4, self::linked_copies($id));
        self::assert_page_is_true($id, tolerance: 3);
    }

    public function test_a_mark_that_no_metadata_tells_of_is_noticed_by_the_next_page(): void
    {
        $id = self::optimised();
        Outsiders::watermark(self::file_of($id, 'large'), self::FAINT);

        self::assertSame([], preg_grep('/240x180-jpg|180x135/', self::linked($id)));
        self::assertSame([], self::writes_of(static fn() => self::page($id)));

        self::assertEqualsCanonicalizing(
            ['photo-240x180-jpg.avif', 'photo-at0-0-180x135.jpg', 'photo-at0-0-180x135-jpg.avif'],
            self::files_written_by(self::run_queue(...)),
        );
        self::assertCount(4, self::linked_copies($id));
        self::assert_page_is_true($id, tolerance: 3);
        self::assertSame(0, Jobs::count());
    }

    public function test_a_mark_on_the_upload_alone_stays_out_of_the_copies_of_unmarked_sizes(): void
    {
        $id = self::upload(self::picture());
        Outsiders::watermark(get_attached_file($id));
        self::want($id, 180, 0, '');
        self::run_queue();

        self::assertCount(4, self::linked_copies($id));
        self::assert_page_is_true($id);
    }

    public function test_a_rewrite_that_keeps_the_length_and_the_date_is_noticed(): void
    {
        $id = self::optimised();
        $path = self::file_of($id, 'large');
        $other = self::temp_directory() . '/flat.jpg';
        imagejpeg(imagecreatetruecolor(240, 180), $other, 10);
        [$length, $date] = [filesize($path), filemtime($path)];
        // The disk tells the time of a change in whole seconds.
        time_sleep_until(time() + 1.05);
        file_put_contents($path, str_pad(file_get_contents($other), $length, "\0"));
        touch($path, $date);

        self::assertSame($length, filesize($path));
        self::assert_page_is_true($id);
        self::run_queue();
        self::assertCount(4, self::linked_copies($id));
        self::assert_page_is_true($id);
    }

    public function test_a_faint_mark_from_before_the_plugin_is_known_by_its_length(): void
    {
        $id = self::upload_with_core(self::picture());
        Outsiders::watermark(self::file_of($id, 'large'), self::FAINT);

        self::assertNotContains('photo-240x180.jpg', self::force($id));
        self::assertContains('photo-240x180-jpg.avif', self::linked_copies($id));
        self::assert_page_is_true($id, tolerance: 3);
    }

    public function test_a_plugin_that_marks_each_file_as_it_is_made_marks_none_twice(): void
    {
        add_filter('image_make_intermediate_size', static function (string $path) {
            Outsiders::watermark($path);

            return $path;
        });
        $id = self::optimised();
        self::assert_page_is_true($id);

        update_option('large_size_w', 280);
        update_option('large_size_h', 280);
        Batch::complete($id, new Scope(sizes: true));
        self::assertContains('photo-280x210-jpg.avif', self::linked_copies($id));
        self::assert_page_is_true($id);
    }

    public function test_a_new_size_and_a_crop_come_from_the_marked_file_above_them(): void
    {
        $id = self::optimised();
        Outsiders::watermark(self::file_of($id, 'large'));
        update_option('medium_size_w', 160);
        update_option('medium_size_h', 160);
        self::want($id, 150, 150, 'anchor:100,100');

        foreach ([false, true] as $force) {
            Batch::complete($id, new Scope(sizes: true, force: $force));
            $marked = self::colors(self::file_of($id, 'large'));
            self::assertEqualsWithDelta($marked, self::colors(self::file_of($id, 'medium')), 6);
            $crop = self::colors(self::uploads_path('photo-at250-0-150x150-jpg.avif'));
            // The crop's corner lies elsewhere in the gradient, which alone makes 12. Without the mark it is over 60.
            self::assertEqualsWithDelta(array_slice($marked, 9), array_slice($crop, 9), 20);
        }
    }

    public function test_a_rewritten_extra_width_stays_and_a_cut_off_file_is_made_again(): void
    {
        $id = self::optimised();
        $extra = self::uploads_path('photo-at0-0-180x135.jpg');
        Outsiders::watermark($extra);
        $marked = md5_file($extra);
        file_put_contents(
            self::file_of($id, 'medium'),
            substr(file_get_contents(self::file_of($id, 'medium')), 0, 700),
        );

        self::assertContains('photo-120x90.jpg', self::force($id));

        self::assertSame($marked, md5_file($extra));
        self::assertEqualsWithDelta(
            self::colors($extra),
            self::colors(self::uploads_path('photo-at0-0-180x135-jpg.avif')),
            6,
        );
        self::assertContains('photo-at0-0-180x135-jpg.avif', self::linked_copies($id));
    }

    public function test_a_mark_made_during_the_work_wins(): void
    {
        $id = self::upload(self::picture());
        // This filter runs for each copy as its rendering is ordered, which is after the lock is taken.
        add_filter('query', static function (string $sql) use ($id) {
            if (preg_match('/^INSERT.*ferrotype_lock_/s', $sql) === 1) {
                add_filter('image_strip_meta', static function ($strip) use ($id) {
                    Outsiders::watermark(self::file_of($id, 'thumbnail'));

                    return $strip;
                });
            }

            return $sql;
        });

        self::assertTrue(Batch::complete($id)->is_busy);
        self::assertNull(Status::bytes_saved($id));
    }

    public function test_our_own_write_in_a_run_that_was_killed_is_no_rewrite(): void
    {
        $id = self::optimised();
        $quality = static fn(int $value) => "--exec=WP_CLI::add_wp_hook('wp_editor_set_quality', fn() => {$value});";
        $kill = "--exec=WP_CLI::add_wp_hook('image_make_intermediate_size', fn() => posix_kill(getmypid(), 9));";

        self::assertNotSame(0, Site::main()->wp($quality(50), $kill, 'ferrotype', 'regenerate', $id)->exit_code);

        self::assertContains('photo-240x180.jpg', self::files_written_by(
            static fn() => Site::main()->wp($quality(90), 'ferrotype', 'regenerate', $id)->output(),
        ));
    }

    /** @return list<string> The files written. */
    private static function force(int $id): array
    {
        $outcome = Batch::complete($id, new Scope(sizes: true, force: true));
        self::assertNull($outcome->failure);

        return $outcome->files;
    }
}
