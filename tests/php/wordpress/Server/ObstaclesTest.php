<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Server;

use Ferrotype\Plugin\Health\SiteHealth;
use Ferrotype\Plugin\Server\Setup;
use Ferrotype\Tests\Support\WordPressTestCase;
use WP_Error;

final class ObstaclesTest extends WordPressTestCase
{
    protected function tearDown(): void
    {
        Setup::stop();
        parent::tearDown();
    }

    public function test_site_health_says_why_a_site_without_copies_cannot_have_it(): void
    {
        self::assertIdleBecause('makes no AVIF or WebP copies', ['formats' => []]);
    }

    public function test_and_one_whose_uploads_are_in_a_bucket(): void
    {
        add_filter('upload_dir', static fn(array $uploads): array => ['basedir' => 'php://bucket'] + $uploads);

        self::assertIdleBecause('The uploads are in a bucket');
    }

    public function test_and_one_whose_uploads_are_not_served(): void
    {
        $outside = self::temp_directory();
        add_filter('upload_dir', static fn(array $uploads): array => ['basedir' => $outside] + $uploads);

        self::assertIdleBecause('could not fetch a test picture from its uploads: HTTP 404');
        self::assertSame(['.', '..'], scandir($outside));
    }

    public function test_and_one_that_cannot_reach_itself(): void
    {
        add_filter('pre_http_request', static fn(): WP_Error => new WP_Error('blocked', '<b>No route</b>'));

        self::assertIdleBecause('&lt;b&gt;No route');
    }

    /** @param array<string, mixed> $settings */
    private static function assertIdleBecause(string $cause, array $settings = []): void
    {
        update_option('ferrotype', ['server_delivery' => true] + $settings);
        $result = SiteHealth::add_tests([])['direct']['ferrotype-server-delivery']['test']();

        self::assertSame('recommended', $result['status']);
        self::assertStringContainsString($cause, $result['description']);
        self::assertDirectoryDoesNotExist(WP_CONTENT_DIR . '/ferrotype-tickets');
        self::assertNotFalse(wp_next_scheduled(Setup::HOOK));
    }
}
