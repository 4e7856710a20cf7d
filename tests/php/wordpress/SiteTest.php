<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress;

use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\Snapshot;
use Ferrotype\Tests\Support\WordPressTestCase;

/** What the other tests rely on the test site for. */
final class SiteTest extends WordPressTestCase
{
    public function test_it_is_the_wordpress_and_the_database_that_were_asked_for(): void
    {
        global $wpdb;

        self::assertStringStartsWith(getenv('WORDPRESS') ?: '7.1', wp_get_wp_version());
        self::assertSame(getenv('DATABASE') === 'mariadb', str_contains($wpdb->db_server_info(), 'MariaDB'));
    }

    public function test_an_upload_reaches_wp_cli_and_the_server(): void
    {
        $id = self::upload(self::resized_photo('sunset', 600, 400), 'evening.jpg');

        self::assertSame('evening', Site::main()->wp('post', 'get', $id, '--field=title')->output());
        $medium = Site::main()->fetch(wp_get_attachment_image_url($id, 'medium'));
        self::assertSame([300, 200], array_slice(getimagesizefromstring($medium->body), 0, 2));
        self::assertStringContainsString('Hello world!', Site::main()->fetch('/hello-world/')->body);
        self::assertSame(Site::main()->url . '/hello-world/', get_permalink(1));
    }

    public function test_modern_formats_are_served_with_their_media_types(): void
    {
        foreach (['avif', 'webp'] as $format) {
            $file = ABSPATH . "empty.{$format}";
            touch($file);
            self::assertSame("image/{$format}", Site::main()->fetch("/empty.{$format}")->headers['content-type']);
            unlink($file);
        }
    }

    public function test_a_snapshot_undoes_what_a_test_did(): void
    {
        $snapshot = new Snapshot();
        $file = get_attached_file(self::upload(self::resized_photo('sunset', 600, 400)));
        add_filter('the_title', '__return_empty_string');
        add_image_size('banner', 90, 30);
        update_option('medium_size_w', 10);
        wp_set_current_user(1);

        $snapshot->restore();

        self::assertFileDoesNotExist($file);
        self::assertSame('Hello world!', get_the_title(1));
        self::assertFalse(has_image_size('banner'));
        self::assertSame('300', get_option('medium_size_w'));
        self::assertSame(0, get_current_user_id());
    }

    public function test_warnings_are_noticed_here_and_in_wp_cli(): void
    {
        trigger_error('here', E_USER_NOTICE);
        Site::main()->wp_without_engine('eval', 'trigger_error("there", E_USER_WARNING);');

        self::assertMatchesRegularExpression('/^here.*there/', implode(' ', $this->take_warnings()));
    }

    /** @group slow */
    public function test_a_network_serves_its_second_site(): void
    {
        $network = Site::create(['MULTISITE' => 'on']);
        $network->wp('site', 'create', '--slug=second', '--title=Second site')->output();

        self::assertStringContainsString('Second site', $network->fetch('/second/')->body);
        self::assertSame(200, $network->fetch('/second/wp-includes/css/dashicons.css')->status);
    }
}
