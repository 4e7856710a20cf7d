<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Editor;

use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;

/** `wp media regenerate`, with each of its flags. */
final class StockRegenerateTest extends LibraryTestCase
{
    protected function setUp(): void
    {
        parent::setUp();
        update_option('ferrotype', ['extra_widths' => false]);
    }

    public function test_it_gives_old_uploads_our_sizes_and_a_placeholder(): void
    {
        $id = self::upload_with_core(self::small_photo());
        $before = self::without_our_keys(wp_get_attachment_metadata($id));
        self::assertStringContainsString('gd-jpeg', file_get_contents(self::file_of($id, 'medium')));

        self::regenerate('--yes');

        self::assertSame($before, self::without_our_keys(wp_get_attachment_metadata($id)));
        self::assertStringNotContainsString('gd-jpeg', file_get_contents(self::file_of($id, 'medium')));
        self::assert_placeholder_is_true($id);
    }

    public function test_copies_outlast_an_unchanged_run_and_follow_a_changed_size(): void
    {
        $id = self::upload_fully(self::small_photo(), 'a.jpg');
        $before = wp_get_attachment_metadata($id);
        self::regenerate($id);
        self::assertEquals($before, wp_get_attachment_metadata($id));

        update_option('medium_size_w', 200);
        self::regenerate($id);
        self::run_queue();

        self::assert_copies_are_true($id);
        self::assertEqualsCanonicalizing(array_keys(self::recorded_files($id)), self::uploaded_files());
    }

    public function test_skip_delete_keeps_the_old_file_until_the_attachment_goes(): void
    {
        $id = self::upload_fully(self::small_photo(), 'a.jpg');
        update_option('medium_size_w', 200);
        self::regenerate($id, '--skip-delete');
        self::run_queue();

        self::assertSame(
            ['a-200x150.jpg', 'a-300x225.jpg'],
            array_values(preg_grep('/^a-[23].*\.jpg$/', self::uploaded_files())),
        );
        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_only_missing_acts_when_a_file_is_gone(): void
    {
        $id = self::upload_fully(self::small_photo());
        self::assertSame([], self::files_written_by(static fn() => self::regenerate($id, '--only-missing')));

        unlink(self::file_of($id, 'medium'));
        self::regenerate($id, '--only-missing');

        self::assert_recorded_files_are_whole($id);
    }

    public function test_image_size_changes_one_size_and_keeps_the_rest(): void
    {
        $id = self::upload_fully(self::small_photo(), 'a.jpg');
        $before = wp_get_attachment_metadata($id);
        update_option('medium_size_w', 200);

        self::assertSame(
            ['a-200x150.jpg'],
            self::files_written_by(static fn() => self::regenerate($id, '--image_size=medium')),
        );
        $after = wp_get_attachment_metadata($id);
        unset($before['sizes']['medium'], $after['sizes']['medium']);
        self::assertSame($before, $after);
        self::run_queue();
        self::assert_copies_are_true($id);
    }

    public function test_delete_unknown_takes_the_copies_too(): void
    {
        add_image_size('old', 400, 100, true);
        $id = self::upload_fully(self::small_photo());
        remove_image_size('old');

        self::regenerate($id, '--delete-unknown');
        self::run_queue();

        self::assertArrayNotHasKey('old', wp_get_attachment_metadata($id)['sizes']);
        self::assertEqualsCanonicalizing(array_keys(self::recorded_files($id)), self::uploaded_files());
    }

    private static function regenerate(string|int ...$arguments): void
    {
        self::assertStringContainsString('Success:', Site::main()->wp('media', 'regenerate', ...$arguments)->output());
    }
}
