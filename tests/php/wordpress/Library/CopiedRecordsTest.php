<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Cleanup\Prune;
use Ferrotype\Plugin\Cleanup\Sweep;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\Outsiders;
use Ferrotype\Tests\Support\RecordsTestCase;
use Ferrotype\Tests\Support\Site;

/** Records that an export, a duplicate or a staging site has taken elsewhere. */
final class CopiedRecordsTest extends RecordsTestCase
{
    public function test_an_imported_manifest_deletes_and_links_nothing_of_the_sites_own_namesake(): void
    {
        $own = self::optimised(1);
        $files = self::all_files();
        foreach ([true, false] as $is_regenerated) {
            $imported = Outsiders::while_off(static fn() => self::upload(self::picture(2)));
            Outsiders::copy_meta($own, $imported);
            self::assertSame([], self::linked_copies($imported));
            if ($is_regenerated) {
                Batch::complete($imported, new Scope(sizes: true));
                self::assertContains('photo-1-120x90-jpg.avif', self::linked_copies($imported));
                self::assert_page_is_true($imported);
            }

            wp_delete_attachment($imported, true);
            self::assertSame($files, self::all_files());
        }
    }

    public function test_a_foreign_manifest_does_not_outlive_the_files_that_it_names_here(): void
    {
        $own = self::optimised(1);
        $imported = Outsiders::while_off(static fn() => self::upload(self::picture(2)));
        Outsiders::copy_meta($own, $imported);

        wp_delete_attachment($own, true);

        self::assertSame([], preg_grep('/^photo-1[-.]/', self::all_files(), PREG_GREP_INVERT));
    }

    public function test_not_even_a_manifest_that_is_at_home_deletes_what_another_attachment_names(): void
    {
        $other = Outsiders::while_off(static fn() => self::upload(self::picture(1), 'other.jpg'));
        $files = self::all_files();
        $id = self::optimised(2);
        $manifest = get_post_meta($id, Manifest::KEY, true);
        $manifest['sizes'] += array_fill_keys($files, $manifest['sizes']['photo-120x90.jpg']);
        update_post_meta($id, Manifest::KEY, wp_slash($manifest));

        wp_delete_attachment($id, true);

        self::assertSame($files, self::all_files());
        self::assert_page_is_true($other);
    }

    public function test_a_duplicate_with_a_file_of_its_own_gets_copies_of_its_own(): void
    {
        $first = self::optimised();
        $files = self::all_files();
        copy(get_attached_file($first), self::uploads_path('double.jpg'));
        $second = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], self::uploads_path('double.jpg'));
        Outsiders::copy_meta($first, $second, '_wp_attachment_');
        Outsiders::copy_meta($first, $second);

        self::page($second);
        self::run_queue();

        self::assertContains('double-120x90-jpg.avif', self::linked_copies($second));
        wp_delete_attachment($second, true);
        self::assertSame($files, self::all_files());
    }

    public function test_a_translation_that_has_only_the_metadata_inherits_the_files_that_it_names(): void
    {
        $first = self::optimised();
        $second = Outsiders::while_off(static fn() => self::sharer_of($first));
        self::edit($first, [['r' => 180]]);

        wp_delete_attachment($first, true);
        self::assert_recorded_files_are_whole($second);
        wp_delete_attachment($second, true);
        self::assertSame([], self::all_files());
    }

    public function test_a_file_that_was_spared_for_a_translation_can_be_pruned_in_the_same_process(): void
    {
        $id = self::optimised();
        wp_delete_attachment(self::sharer_of($id), true);
        update_option('ferrotype', ['formats' => []]);

        (new Prune(new Sweep(false, static fn() => null)))->run();

        self::assertSame([], preg_grep('/avif$/', self::all_files()));
    }

    public function test_a_file_that_was_spared_for_a_translation_can_be_deleted_by_another_plugin(): void
    {
        $id = self::optimised(1);
        $path = get_attached_file($id);
        wp_insert_attachment(['post_mime_type' => 'image/jpeg'], $path);
        wp_delete_attachment($id, true);
        self::assertFileExists($path);

        wp_delete_file($path);

        self::assertFileDoesNotExist($path);
    }

    public function test_a_staging_site_keeps_the_copies_that_it_has_and_makes_the_rest(): void
    {
        $id = self::optimised();
        update_option('siteurl', get_option('siteurl') . '/staging');
        unlink(self::uploads_path('photo-240x180-jpg.avif'));

        self::assert_page_is_true($id);
        self::assertSame(['photo-240x180-jpg.avif'], self::files_written_by(self::run_queue(...)));
        self::assertSame(100, Coverage::totals()['percent']);
        wp_delete_attachment($id, true);
        self::assertSame([], self::all_files());
    }

    public function test_rows_that_were_added_twice_count_once(): void
    {
        [$first, $second] = [self::optimised(1), self::optimised(2)];
        $totals = Coverage::totals();
        Outsiders::copy_meta($first, $second);

        self::assertSame(2, Coverage::totals()['optimised']);
        Batch::complete($second);
        self::assertSame($totals, Coverage::totals());
    }

    public function test_an_export_has_the_focal_point_and_no_record_of_files(): void
    {
        update_post_meta(self::optimised(), '_ferrotype_focal_point', ['original' => ['x' => 10, 'y' => 20]]);

        $export = Site::main()->wp('export', '--stdout', '--post_type=attachment')->output();

        preg_match_all('/_ferrotype_\w+/', $export, $keys);
        self::assertEqualsCanonicalizing(['_ferrotype_wanted', '_ferrotype_focal_point'], $keys[0]);
    }
}
