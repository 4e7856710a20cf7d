<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Ferrotype\Plugin\Library\Progress\Status;

/** The base of tests about an attachment's files and records. Each test has an uploads folder of its own. */
abstract class LibraryTestCase extends WordPressTestCase
{
    protected function setUp(): void
    {
        parent::setUp();
        // An option, so that WP-CLI and the server use the folder too.
        update_option('upload_path', 'wp-content/uploads/' . bin2hex(random_bytes(4)));
        update_option('uploads_use_yearmonth_folders', 0);
        wp_upload_dir();
    }

    protected function tearDown(): void
    {
        $_REQUEST = [];
        parent::tearDown();
    }

    protected static function small_photo(int $width = 800, int $height = 600): string
    {
        return self::resized_photo('picosdeeuropa', $width, $height);
    }

    /** An upload, and then its background work. */
    protected static function upload_fully(string $path, ?string $name = null): int
    {
        $id = self::upload($path, $name);
        self::run_queue();
        self::assertNull(Status::failure($id));

        return $id;
    }

    /** An upload from before the plugin was installed. */
    protected static function upload_with_core(string $path, ?string $name = null, string $editor = 'GD'): int
    {
        $hooks = array_map(static fn($hook) => clone $hook, $GLOBALS['wp_filter']);
        foreach ([
            'wp_generate_attachment_metadata',
            'wp_update_attachment_metadata',
            'wp_read_image_metadata',
        ] as $hook) {
            remove_all_filters($hook, 9);
            remove_all_filters($hook, 1);
        }
        add_filter('wp_image_editors', static fn() => ["WP_Image_Editor_{$editor}"], PHP_INT_MAX);
        $id = self::upload($path, $name);
        $GLOBALS['wp_filter'] = $hooks;

        return $id;
    }

    protected static function run_queue(): void
    {
        do_action('ferrotype_run_queue');
    }

    /** The path of a size, or of its copy in another format. */
    protected static function file_of(int $id, string $size = 'full', ?string $type = null): string
    {
        $metadata = wp_get_attachment_metadata($id);
        $entry = $size === 'full' ? $metadata : $metadata['sizes'][$size];

        return (
            dirname(get_attached_file($id))
            . '/'
            . basename(($type === null ? $entry : $entry['sources'][$type])['file'])
        );
    }

    protected static function uploads_path(string $name = ''): string
    {
        return wp_upload_dir()['basedir'] . "/{$name}";
    }

    /** @return list<string> Hidden ones too. */
    protected static function uploaded_files(): array
    {
        return array_values(array_diff(scandir(self::uploads_path()), ['.', '..']));
    }

    /** @return array<string, int> By name. A file that is written again gets another inode. */
    protected static function inodes(): array
    {
        clearstatcache();
        $files = self::uploaded_files();

        return array_combine($files, array_map(static fn($file) => fileinode(self::uploads_path($file)), $files));
    }

    /** @return list<string> The files that `$work` wrote. */
    protected static function files_written_by(callable $work): array
    {
        // Open files keep their inodes from being given out again.
        $open = array_map(static fn($file) => fopen(self::uploads_path($file), 'r'), self::uploaded_files());
        $before = self::inodes();
        $work();
        $written = array_keys(array_diff_assoc(self::inodes(), $before));
        array_map(fclose(...), $open);

        return $written;
    }

    /** @return array<string, int> The recorded bytes of every file that the metadata names. */
    protected static function recorded_files(int $id): array
    {
        $metadata = wp_get_attachment_metadata($id);
        $files = [];
        foreach ([
            $metadata,
            ...array_values($metadata['sizes']),
            ...($metadata['ferrotype_renditions'] ?? []),
        ] as $entry) {
            foreach ([$entry, ...array_values($entry['sources'] ?? [])] as $file) {
                $files[basename($file['file'])] = $file['filesize'];
            }
        }

        return $files;
    }

    protected static function assert_recorded_files_are_whole(int $id): void
    {
        clearstatcache();
        foreach (self::recorded_files($id) as $file => $bytes) {
            self::assertSame($bytes, filesize(dirname(get_attached_file($id)) . "/{$file}"), $file);
        }
    }

    protected static function assert_copies_are_true(int $id, string $type = 'image/avif'): void
    {
        foreach (['full', ...array_keys(wp_get_attachment_metadata($id)['sizes'])] as $size) {
            [$own, $copy] = [
                Picture::open(self::file_of($id, $size)),
                Picture::open(self::file_of($id, $size, $type)),
            ];
            self::assertSame($own->size(), $copy->size(), $size);
            self::assertLessThan(8, $copy->difference_from($own), $size);
        }
    }

    protected static function assert_placeholder_is_true(int $id): void
    {
        $uri = wp_get_attachment_metadata($id)['placeholder'];
        self::assertLessThanOrEqual(400, strlen($uri));
        self::assertLessThan(20, Picture::from_data_uri($uri)->difference_from(Picture::open(get_attached_file($id))));
    }

    /** Saves changes as the admin's image editor does. */
    protected static function edit(int $id, array $history, string $target = 'all'): object
    {
        require_once ABSPATH . 'wp-admin/includes/image-edit.php';
        $_REQUEST = ['history' => wp_slash(wp_json_encode($history)), 'target' => $target];

        return wp_save_image($id);
    }

    protected static function without_our_keys(array $metadata): array
    {
        $strip = static fn(array $entry) => array_diff_key($entry, array_flip(['placeholder', 'sources', 'filesize']));

        return ['sizes' => array_map($strip, $metadata['sizes'])] + $strip($metadata);
    }
}
