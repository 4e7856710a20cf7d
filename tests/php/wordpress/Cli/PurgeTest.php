<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Cli;

use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Tests\Support\CleanupTestCase;
use Ferrotype\Tests\Support\Site;

final class PurgeTest extends CleanupTestCase
{
    public function test_it_asks_first(): void
    {
        self::optimised('bay.jpg');

        self::assertStringContainsString('Do you really want', Site::main()->wp('ferrotype', 'purge')->stdout);
        self::assertFileExists(self::uploads_path('bay-jpg.avif'));
    }

    public function test_it_leaves_only_what_wordpress_would_have_even_without_the_extension(): void
    {
        update_option('ferrotype', ['quality' => 70]);
        set_transient('ferrotype_ids_example', [1], HOUR_IN_SECONDS);
        add_option('ferrotype_lock_example', '0 0 elsewhere');
        $plain = self::optimised('cove.jpg');
        $edited = self::optimised('cove-edited.jpg');
        self::flip($edited);
        self::change_medium_size();
        $sharer = self::sharer_of($plain);
        $post = wp_insert_post([
            'post_title' => 'Cove',
            'post_status' => 'publish',
            'post_content' => wp_get_attachment_image($plain, 'medium'),
        ]);
        $core_files = array_values(preg_grep('/^(?!.*-at0-0-).*\.jpg$/', self::files('cove')));
        self::assertStringContainsString('.avif', Site::main()->fetch(get_permalink($post))->body);

        Site::main()->wp_without_engine('ferrotype', 'purge', '--yes')->output();

        self::assertContains('cove-300x200.jpg', $core_files);
        self::assertSame($core_files, self::files('cove'));
        foreach ([$plain, $edited, $sharer] as $id) {
            self::assertDoesNotMatchRegularExpression('/sources|placeholder|avif/', serialize(get_post_meta($id)));
            self::assert_recorded_files_exist($id);
        }
        self::assertSame([], self::our_rows(Site::main(), 'wp_'));
        self::assertFalse(wp_next_scheduled('ferrotype_run_queue'));
        $page = Site::main()->fetch(get_permalink($post))->body;
        self::assertStringContainsString('cove-240x160.jpg', $page);
        self::assertStringNotContainsString('.avif', $page);
    }

    public function test_it_keeps_files_that_are_linked_foreign_or_uploads_of_their_own(): void
    {
        $id = self::optimised('lagoon.jpg');
        wp_insert_post(['post_title' => 'Pasted', 'post_content' => '<img src="/lagoon-jpg.avif">']);
        wp_insert_attachment(['post_mime_type' => 'image/avif'], self::uploads_path('lagoon-300x200-jpg.avif'));
        $metadata = wp_get_attachment_metadata($id);
        $metadata['sources']['image/webp'] = ['file' => 'lagoon.webp', 'filesize' => 7];
        update_post_meta($id, '_wp_attachment_metadata', $metadata);
        file_put_contents(self::uploads_path('lagoon.webp'), 'foreign');

        Site::main()->wp('ferrotype', 'purge', '--yes')->output();

        $modern = array_values(preg_grep('/\.jpg$/', self::files('lagoon'), PREG_GREP_INVERT));
        self::assertSame(['lagoon-300x200-jpg.avif', 'lagoon-jpg.avif', 'lagoon.webp'], $modern);
        self::assertSame(['image/jpeg', 'image/webp'], array_keys(wp_get_attachment_metadata($id)['sources']));
    }

    public function test_a_manifest_from_a_later_release_is_reported_and_kept_with_its_files(): void
    {
        $id = self::optimised('later.jpg');
        $manifest = get_post_meta($id, Manifest::KEY, true);
        update_post_meta($id, Manifest::KEY, ['version' => 99] + $manifest);

        $run = Site::main()->wp('ferrotype', 'purge', '--yes');

        self::assertSame(1, $run->exit_code);
        self::assertStringContainsString("ID {$id}: its manifest has version 99", $run->stderr);
        self::assert_recorded_files_exist($id);
        self::assertTrue(update_post_meta($id, Manifest::KEY, $manifest));
    }

    /** @group slow */
    public function test_uninstalling_and_purging_reach_every_site_of_a_network(): void
    {
        $network = Site::create(['MULTISITE' => 'on']);
        $network->wp('site', 'create', '--slug=second')->output();
        $second = "--url={$network->url}/second";
        $modern_files = static fn(): array => glob(
            "{$network->directory}/wordpress/wp-content/uploads/sites/2/*/*/*.avif",
        );
        $network->wp($second, 'media', 'import', self::resized_photo('sunset', 480, 320))->output();
        $network->wp($second, 'ferrotype', 'regenerate', '--yes')->output();
        $network->wp($second, 'option', 'add', 'ferrotype', '{"quality":70}', '--format=json')->output();

        $network->wp('plugin', 'deactivate', 'ferrotype', '--network')->output();
        $network->wp_without_engine('plugin', 'uninstall', 'ferrotype', '--skip-delete')->output();
        self::assertSame(
            ['_ferrotype_figures', '_ferrotype_manifest', '_ferrotype_receipt', '_ferrotype_saved'],
            self::our_rows($network, 'wp_2_'),
        );
        self::assertCount(3, $modern_files());

        $network->wp('plugin', 'activate', 'ferrotype', '--network')->output();
        $network->wp('ferrotype', 'purge', '--network', '--yes')->output();
        self::assertSame([[], []], [self::our_rows($network, 'wp_2_'), $modern_files()]);
    }

    /** @return list<string> The names of our options and meta keys. */
    private static function our_rows(Site $site, string $prefix): array
    {
        $sql = "SELECT option_name FROM {$prefix}options UNION SELECT meta_key FROM {$prefix}postmeta ORDER BY 1";
        $names = $site->wp('eval', "echo json_encode(\$GLOBALS['wpdb']->get_col('{$sql}'));")->output();

        return array_values(preg_grep('/ferrotype/', json_decode($names)));
    }
}
