<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Server;

use Ferrotype\Tests\Support\ServedSite;
use Ferrotype\Tests\Support\TestCase;

/** @group slow */
final class NetworkTest extends TestCase
{
    private const RULES = <<<'RULES'
        RewriteEngine On
        RewriteBase /
        RewriteRule ^index\.php$ - [L]

        RewriteCond %{REQUEST_FILENAME} -f [OR]
        RewriteCond %{REQUEST_FILENAME} -d
        RewriteRule ^ - [L]
        RewriteRule ^([_0-9a-zA-Z-]+/)?(wp-(content|admin|includes).*) $2 [L]
        RewriteRule ^([_0-9a-zA-Z-]+/)?(.*\.php)$ $2 [L]
        RewriteRule . index.php [L]
        RULES;

    public function test_each_site_has_its_own_switch_and_the_rule_goes_with_the_last(): void
    {
        $served = new ServedSite(['SERVER' => 'apache', 'MULTISITE' => 'on']);
        $site = $served->site;
        file_put_contents("{$served->root}/.htaccess", self::RULES);
        $site->wp('site', 'create', '--slug=second')->output();
        $second = "--url={$site->url}/second/";
        $served->import(['sea.jpg']);
        $served->import(['sites/2/sea.jpg'], $second);
        $site->wp('ferrotype', 'regenerate', '--yes', '--network')->output();
        $types = static fn(): array => array_map(
            static fn(string $path): string => $site->fetch($path, ['Accept: image/avif'])->headers['content-type'],
            ['/wp-content/uploads/sea.jpg', '/second/wp-content/uploads/sites/2/sea.jpg'],
        );

        $served->configure(['server_delivery' => true], $second);
        self::assertSame(['image/jpeg', 'image/avif'], $types());

        $served->configure(['server_delivery' => true]);
        self::assertSame(['image/avif', 'image/avif'], $types());
        self::assertSame(200, $site->fetch('/second/')->status);

        $served->configure(['server_delivery' => false]);
        self::assertSame(['image/jpeg', 'image/avif'], $types());

        $site->wp('plugin', 'deactivate', 'ferrotype', '--network')->output();
        self::assertSame(self::RULES, file_get_contents("{$served->root}/.htaccess"));
        self::assertDirectoryDoesNotExist($served->tickets());

        $site->wp('plugin', 'activate', 'ferrotype', '--network')->output();
        $served->run_scheduled_check($second);
        self::assertSame(['image/jpeg', 'image/avif'], $types());

        $site->wp('site', 'delete', '2', '--yes')->output();
        self::assertSame(self::RULES, file_get_contents("{$served->root}/.htaccess"));
        self::assertDirectoryDoesNotExist($served->tickets());
    }
}
