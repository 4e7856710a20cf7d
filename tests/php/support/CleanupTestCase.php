<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** The base of tests that delete files from a library. */
abstract class CleanupTestCase extends LibraryTestCase
{
    /** A photograph with a thumbnail, a medium size of 300×200 and all their modern files. */
    protected static function optimised(string $name): int
    {
        return self::upload_fully(self::resized_photo('sunset', 480, 320), $name);
    }

    /** Gives every image a medium size of 240×160, which retires the one of 300×200. */
    protected static function change_medium_size(): void
    {
        update_option('medium_size_w', 240);
        Site::main()->wp('ferrotype', 'regenerate', '--yes')->output();
    }

    /** Another attachment for the same file with a copy of the metadata, as a translation plugin makes it. */
    protected static function sharer_of(int $id): int
    {
        $sharer = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], get_attached_file($id));
        update_post_meta($sharer, '_wp_attachment_metadata', wp_get_attachment_metadata($id));

        return $sharer;
    }

    protected static function flip(int $id): void
    {
        self::assertSame('', self::edit($id, [['f' => 1]])->error ?? '');
        self::run_queue();
    }

    /** @return list<string> The names in the uploads folder that start so. */
    protected static function files(string $start): array
    {
        return array_map(basename(...), glob(self::uploads_path("{$start}*")));
    }

    /** Those of edit backups too. */
    protected static function assert_recorded_files_exist(int $id): void
    {
        $records = [wp_get_attachment_metadata($id), get_post_meta($id, '_wp_attachment_backup_sizes', true)];
        array_walk_recursive($records, static function (mixed $value, string|int $key): void {
            if ($key === 'file' || $key === 'original_image') {
                self::assertFileExists(self::uploads_path(wp_basename($value)));
            }
        });
    }
}
