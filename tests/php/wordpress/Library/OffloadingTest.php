<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Tests\Support\Bucket;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;

/** Uploads that are not, or do not stay, on the local disk. */
final class OffloadingTest extends LibraryTestCase
{
    public static function setUpBeforeClass(): void
    {
        stream_wrapper_register('bucket', Bucket::class);
    }

    public static function tearDownAfterClass(): void
    {
        stream_wrapper_unregister('bucket');
    }

    public function test_an_attachment_lives_its_whole_life_on_a_stream_wrapper(): void
    {
        self::use_bucket();
        add_filter('big_image_size_threshold', static fn() => 700);
        $id = self::upload_fully(self::small_photo(), 'a.jpg');

        self::assertSame('bucket://uploads/media/a-scaled-jpg.avif', self::file_of($id, 'full', 'image/avif'));
        self::assert_recorded_files_are_whole($id);
        self::assert_placeholder_is_true($id);
        self::assert_copies_are_true($id);

        self::edit($id, [['r' => 180]]);
        self::run_queue();
        self::assert_copies_are_true($id);

        wp_delete_attachment($id, true);
        self::assertSame([], Bucket::$objects);
    }

    public function test_a_write_that_fails_silently_is_not_recorded(): void
    {
        self::use_bucket(refuses: '300x225-jpg.avif');
        $id = self::upload(self::small_photo(), 'a.jpg');
        self::run_queue();

        self::assertStringContainsString('a-300x225-jpg.avif: cannot write', Status::failure($id));
        self::assert_recorded_files_are_whole($id);

        Bucket::$refuses = null;
        do_action('ferrotype_complete_attachment', $id);
        self::assertEqualsCanonicalizing(
            array_keys(self::recorded_files($id)),
            array_map(basename(...), array_keys(Bucket::$objects)),
        );
    }

    public function test_no_copy_is_made_that_an_offloader_would_not_serve(): void
    {
        add_filter('wp_get_attachment_url', static fn($url) => str_replace('127.0.0.1', 'localhost', $url));
        $id = self::upload_fully(self::small_photo());
        self::assertSame([], preg_grep('/avif/', self::uploaded_files()));

        add_filter('ferrotype_can_publish_files', '__return_true');
        do_action('ferrotype_complete_attachment', $id);
        self::assert_copies_are_true($id);
    }

    public function test_an_offloader_gets_the_copies_before_they_are_recorded(): void
    {
        $id = self::upload(self::small_photo(), 'a.jpg');
        $remote = 'remote-' . bin2hex(random_bytes(4));
        mkdir(ABSPATH . $remote);
        $offload = static fn(array $paths) => array_map(static fn($path) => rename(
            $path,
            ABSPATH . "{$remote}/" . basename($path),
        ), $paths);
        $offload(array_map(self::uploads_path(...), self::uploaded_files()));
        add_filter(
            'wp_get_attachment_url',
            static fn() => str_replace('127.0.0.1', 'localhost', Site::main()->url) . "/{$remote}/a.jpg",
        );
        add_action(
            'ferrotype_files_written',
            static function ($id, $paths) use ($offload) {
                self::assertArrayNotHasKey('sources', wp_get_attachment_metadata($id));
                $offload($paths);
            },
            10,
            2,
        );

        self::run_queue();

        self::assertNull(Status::failure($id));
        self::assertArrayHasKey('a-300x225-jpg.avif', self::recorded_files($id));
        self::assertEqualsCanonicalizing(
            array_keys(self::recorded_files($id)),
            array_map(basename(...), glob(ABSPATH . "{$remote}/*")),
        );
        self::assertSame([], self::files_written_by(static fn() => do_action('ferrotype_complete_attachment', $id)));
    }

    private static function use_bucket(?string $refuses = null): void
    {
        [Bucket::$objects, Bucket::$refuses] = [[], $refuses];
        add_filter(
            'upload_dir',
            static fn($uploads) => ['path' => 'bucket://uploads/media', 'basedir' => 'bucket://uploads'] + $uploads,
        );
    }
}
