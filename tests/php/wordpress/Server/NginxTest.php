<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Server;

use Ferrotype\Tests\Support\ServedSite;
use Ferrotype\Tests\Support\ServerTestCase;

/** @group slow */
final class NginxTest extends ServerTestCase
{
    private static string $rule;

    protected static function create_site(): ServedSite
    {
        $served = new ServedSite(['SERVER' => 'nginx']);
        $printed = $served->site->wp('ferrotype', 'nginx-rule')->output();
        self::$rule = preg_replace('~/run/php/\S+\.sock~', "{$served->site->directory}/fpm.sock", $printed) . "\n";
        $served->reconfigure(['location' => self::$rule]);
        file_put_contents("{$served->root}/guard.php", '<?php http_response_code(402);');

        return $served;
    }

    protected function setUp(): void
    {
        parent::setUp();
        self::assertSends('members/paid-jpg.avif', 'members/paid.jpg');
    }

    protected function tearDown(): void
    {
        self::$served->reconfigure(['server' => '', 'location' => self::$rule]);
        if (!is_dir(self::$served->tickets())) {
            self::$served->run_scheduled_check();
        }
        parent::tearDown();
    }

    public function test_access_rules_hold_in_other_locations_and_in_the_rules_own(): void
    {
        $members = 'location /wp-content/uploads/members/';
        foreach ([
            ["{$members} { deny all; }",                                           '',                                                                  403],
            ["{$members} { internal; }",                                           '',                                                                  404],
            ["{$members} { auth_basic Members; auth_basic_user_file /dev/null; }", '',                                                                  401],
            ['location ~ /members/.*\.jpg$ { rewrite ^ /guard.php last; }',        '',                                                                  402],
            ['rewrite /members/ /guard.php last;',                                 '',                                                                  402],
            ['',                                                                   'deny all;',                                                         403],
            ['',                                                                   'auth_request /guard.php;',                                          500],
            ['',                                                                   'rewrite /members/ /guard.php last;',                                402],
            ['',                                                                   'valid_referers example.org; if ($invalid_referer) { return 403; }', 403],
        ] as [$server, $location, $status]) {
            self::$served->reconfigure(['server' => $server, 'location' => self::$rule . $location]);

            self::assertSame(
                $status,
                self::$served->get('members/paid.jpg', self::BROWSER)->status,
                $server . $location,
            );
        }
    }

    public function test_the_locations_caching_headers_stay_off_the_copy(): void
    {
        self::$served->reconfigure(['location' => self::$rule . 'expires max; add_header Cache-Control public;']);

        self::assertSame('private', self::$served->get('sea.jpg', self::BROWSER)->headers['cache-control']);
        self::assertSame('public', self::$served->get('sea.jpg', [])->headers['cache-control']);
        self::assertSame(200, self::$site->fetch('/hello-world/')->status);
    }

    public function test_pictures_go_on_when_php_is_down_or_the_plugin_is_deleted(): void
    {
        foreach (['fpm.sock' => 'none.sock', 'picture.php' => 'none.php'] as $there => $missing) {
            self::$served->reconfigure(['location' => str_replace($there, $missing, self::$rule)]);

            self::assertSends('sea.jpg', 'sea.jpg');
        }
    }

    public function test_without_the_rule_it_says_where_to_find_it(): void
    {
        self::$served->reconfigure(['location' => '']);

        self::assertIdleBecause('The web server has no rule for it');
        self::assertFileDoesNotExist(self::$served->root . '/.htaccess');
    }

    public function test_it_stays_on_behind_a_cdn_that_ignores_vary_and_not_behind_one_that_keeps_everything(): void
    {
        $use = static fn(string $cdn): string => self::$site->wp(
            'option',
            'update',
            'upload_url_path',
            "{$cdn}/wp-content/uploads",
        )->output();
        try {
            $use(self::$served->start_cache('Vary'));
            self::assertSame('good', self::$served->finding()['level']);

            $use(self::$served->start_cache('Vary', 'Cache-Control'));
            self::assertIdleBecause('A cache or CDN kept the copy');
            self::assertSends('sea.jpg', 'sea.jpg');
        } finally {
            self::$site->wp('option', 'delete', 'upload_url_path')->output();
        }
    }

    public function test_tickets_follow_the_settings_and_the_library(): void
    {
        $on = ['formats' => ['avif', 'webp'], 'server_delivery' => true];

        self::$served->configure(['formats' => ['webp'], 'exclusions' => ['members/']] + $on);

        self::assertSends('sea-jpg.webp', 'sea.jpg');
        self::assertSends('members/paid.jpg', 'members/paid.jpg');

        self::$served->configure($on);
        $tickets = self::$served->tickets() . '/by-address/wp-content/uploads/brief*';
        $id = self::$site->wp(
            'media',
            'import',
            self::temp_copy(self::$served->path('sea.jpg'), 'brief.jpg'),
            '--porcelain',
        )->output();
        self::$site->wp('ferrotype', 'regenerate', $id)->output();

        self::assertSends('brief-jpg.avif', 'brief.jpg');
        self::assertNotSame([], glob($tickets));

        self::$site->wp('post', 'delete', $id, '--force')->output();

        self::assertSame([], glob($tickets));
    }
}
