<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Cli;

use Ferrotype\Plugin\Library\Progress\Lock;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Tests\Support\CleanupTestCase;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Site;

final class PruneTest extends CleanupTestCase
{
    public function test_a_retired_size_is_listed_first_and_deleted_only_when_told(): void
    {
        $id = self::optimised('pier.jpg');
        self::change_medium_size();
        file_put_contents(self::uploads_path('pier-99x66.jpg'), 'on no record');
        [$files, $records] = [self::files('pier'), get_post_meta($id)];

        $listing = Site::main()->wp('ferrotype', 'prune')->output();
        self::assertStringContainsString("ID {$id}: pier-300x200.jpg\nID {$id}: pier-300x200-jpg.avif\n", $listing);
        self::assertStringContainsString('Would delete 2 files', $listing);
        self::assertSame([$files, $records], [self::files('pier'), get_post_meta($id)]);

        self::assertStringContainsString('Deleted 2 files', self::prune()->output());
        self::assertSame(
            ['pier-300x200-jpg.avif', 'pier-300x200.jpg'],
            array_values(array_diff($files, self::files('pier'))),
        );
        self::assertNotContains('pier-300x200.jpg', Manifest::of($id)->files());
        self::assert_recorded_files_exist($id);
    }

    public function test_a_file_stays_however_the_content_names_it(): void
    {
        $names = ['post', 'revision', 'größe', '日本', 'shortcode', 'widget', 'term', 'unused'];
        array_map(static fn(string $name): int => self::optimised("{$name}.jpg"), $names);
        $file = static fn(string $name): string => sanitize_file_name("{$name}-300x200.jpg");
        $url = static fn(string $name): string => "https://cdn.example.org/2020/01/{$file($name)}";
        $post = wp_insert_post(['post_title' => 'Links', 'post_content' => "<img src=\"{$url('revision')}?v=2\">"]);
        wp_save_post_revision($post);
        wp_update_post([
            'ID' => $post,
            'post_content' => "See {$url('post')}. [raw " . rawurlencode($url('shortcode')) . ']',
        ]);
        add_post_meta($post, '_builder', wp_slash(json_encode(['inner' => json_encode(['url' => $url('日本')])])));
        add_post_meta($post, 'slides', [['url' => $url('größe')]]);
        update_option('widget_example', ['style' => "background:url({$url('widget')})"]);
        add_term_meta(1, 'banner', $url('term'));
        self::change_medium_size();

        self::prune()->output();
        delete_term_meta(1, 'banner');

        $is_gone = static fn(string $name): bool => !is_file(self::uploads_path($file($name)));
        self::assertSame(['unused'], array_values(array_filter($names, $is_gone)));
    }

    public function test_sizes_and_formats_that_are_switched_off_leave_the_metadata_and_the_disk(): void
    {
        update_option('ferrotype', ['formats' => ['avif', 'webp']]);
        add_image_size('of-an-old-theme', 200, 100, true);
        $id = self::optimised('dune.jpg');
        $linked = self::optimised('linked.jpg');
        wp_insert_post(['post_title' => 'Link', 'post_content' => wp_get_attachment_image_url($linked, 'medium')]);
        wp_update_attachment_metadata($id, wp_get_attachment_metadata($id) + ['unknown' => 'kept']);
        update_option('ferrotype', ['formats' => ['webp'], 'disabled_sizes' => ['medium']]);

        self::prune()->output();

        $metadata = wp_get_attachment_metadata($id);
        self::assertSame(
            ['dune-150x150-jpg.webp', 'dune-150x150.jpg', 'dune-jpg.webp', 'dune.jpg'],
            self::files('dune'),
        );
        self::assertSame(['thumbnail'], array_keys($metadata['sizes']));
        self::assertSame(['image/jpeg', 'image/webp'], array_keys($metadata['sources']));
        self::assertSame('kept', $metadata['unknown']);
        self::assertArrayHasKey('image/webp', wp_get_attachment_metadata($linked)['sizes']['medium']['sources']);
        array_map(self::assert_recorded_files_exist(...), [$id, $linked]);
        self::assertStringContainsString('Wrote 0 files', Site::main()->wp('ferrotype', 'regenerate', $id)->output());
    }

    public function test_uploads_backups_and_the_files_of_other_attachments_stay(): void
    {
        self::flip(self::optimised('edited.jpg'));
        $stale = self::optimised('stale.jpg');
        $shared = self::optimised('shared.jpg');
        self::optimised('imported.jpg');
        $old_metadata = wp_get_attachment_metadata($shared);
        self::change_medium_size();
        $sharer = self::sharer_of($shared);
        update_post_meta($sharer, '_wp_attachment_metadata', $old_metadata);
        wp_trash_post($sharer);
        wp_insert_attachment(['post_mime_type' => 'image/jpeg'], self::uploads_path('imported-300x200.jpg'));
        $metadata = wp_get_attachment_metadata($stale);
        $metadata['sizes']['gone'] = ['file' => 'stale.jpg', 'width' => 480, 'height' => 320];
        update_post_meta($stale, '_wp_attachment_metadata', $metadata);
        $manifest = Manifest::of($stale);
        $manifest->retire('stale.jpg');
        $manifest->save($stale);
        $before = self::files('');

        self::prune()->output();

        $gone = preg_replace('/-e\d{13}/', '-edit', array_values(array_diff($before, self::files(''))));
        self::assertSame(
            [
                'edited-edit-300x200-jpg.avif',
                'edited-edit-300x200.jpg',
                'imported-300x200-jpg.avif',
                'stale-300x200-jpg.avif',
                'stale-300x200.jpg',
            ],
            $gone,
        );
    }

    public function test_it_stops_when_the_list_of_sizes_cannot_be_trusted(): void
    {
        self::optimised('cliff.jpg');
        $before = self::files('cliff');
        $no_sizes = "WP_CLI::add_wp_hook('intermediate_image_sizes', '__return_empty_array');";

        foreach ([
            "--exec={$no_sizes}" => 'list of image sizes is empty',
            '--skip-themes' => 'would count as unused',
        ] as $flag => $message) {
            $run = self::prune($flag);
            self::assertSame(1, $run->exit_code);
            self::assertStringContainsString($message, $run->stderr);
        }
        self::assertSame($before, self::files('cliff'));
    }

    public function test_it_stops_when_a_table_cannot_be_searched(): void
    {
        self::optimised('reef.jpg');
        update_option('ferrotype', ['formats' => []]);
        $before = self::files('reef');

        $run = self::prune("--exec=WP_CLI::add_wp_hook('wp_loaded', fn() => \$GLOBALS['wpdb']->termmeta = 'absent');");

        self::assertSame(1, $run->exit_code);
        self::assertStringContainsString('The database failed', $run->stderr);
        self::assertSame($before, self::files('reef'));
    }

    public function test_an_image_that_is_being_worked_on_is_reported_and_the_rest_are_pruned(): void
    {
        $busy = self::optimised('busy.jpg');
        self::optimised('idle.jpg');
        update_option('ferrotype', ['formats' => []]);

        $lock = Lock::take($busy);
        $run = self::prune();
        $lock->release();

        self::assertSame(1, $run->exit_code);
        self::assertStringContainsString("ID {$busy}: another process", $run->stderr);
        self::assertFileExists(self::uploads_path('busy-jpg.avif'));
        self::assertFileDoesNotExist(self::uploads_path('idle-jpg.avif'));
    }

    private static function prune(string ...$flags): Process
    {
        return Site::main()->wp('ferrotype', 'prune', '--delete', '--yes', ...$flags);
    }
}
