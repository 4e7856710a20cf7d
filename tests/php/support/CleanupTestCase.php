<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** The base of tests that delete files from a library. */
abstract class CleanupTestCase extends WordPressTestCase
{
    /** A photograph with a thumbnail, a medium size of 300×200 and all their modern files. */
    protected static function optimised(string $name): int
    {
        $id = self::upload(self::resized_photo('sunset', 480, 320), $name);
        do_action('ferrotype_complete_attachment', $id);

        return $id;
    }

    /** Gives every image a medium size of 240×160, which retires the one of 300×200. */
    protected static function change_medium_size(): void
    {
        update_option('medium_size_w', 240);
        Site::main()->wp('ferrotype', 'regenerate', '--yes')->output();
    }

    /** Another attachment for the same file with a copy of the metadata, as a translation plugin makes it. */
    protected static function twin_of(int $id): int
    {
        $twin = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], get_attached_file($id));
        update_post_meta($twin, '_wp_attachment_metadata', wp_get_attachment_metadata($id));

        return $twin;
    }

    /**
     * Flips the picture as the admin's editor does.
     *
     * @mago-expect lint:no-request-variable(2)
     */
    protected static function edit(int $id): void
    {
        require_once ABSPATH . 'wp-admin/includes/image-edit.php';
        $_REQUEST = ['history' => '[{"f":1}]', 'target' => 'all', 'context' => '', 'do' => 'save'];
        $result = wp_save_image($id);
        $_REQUEST = [];
        self::assertSame('', $result->error ?? '');
        do_action('ferrotype_complete_attachment', $id);
    }

    protected static function path(string $file): string
    {
        return wp_upload_dir()['path'] . "/{$file}";
    }

    /** @return list<string> The names in this month's uploads that start so. */
    protected static function files(string $start): array
    {
        return array_map(basename(...), glob(self::path("{$start}*")));
    }

    protected static function assertRecordedFilesExist(int $id): void
    {
        $records = [wp_get_attachment_metadata($id), get_post_meta($id, '_wp_attachment_backup_sizes', true)];
        array_walk_recursive($records, static function (mixed $value, string|int $key): void {
            if ($key === 'file' || $key === 'original_image') {
                self::assertFileExists(self::path(wp_basename($value)));
            }
        });
    }
}
