<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Server;

use Ferrotype\Tests\Support\ServedSite;
use Ferrotype\Tests\Support\ServerTestCase;

/** @group slow */
final class ApacheTest extends ServerTestCase
{
    private const WORDPRESS = <<<'RULES'
        # BEGIN WordPress
        <IfModule mod_rewrite.c>
        RewriteEngine On
        RewriteBase /
        RewriteRule ^index\.php$ - [L]
        RewriteCond %{REQUEST_FILENAME} !-f
        RewriteCond %{REQUEST_FILENAME} !-d
        RewriteRule . /index.php [L]
        </IfModule>
        # END WordPress

        RULES;

    private const MEMBERSHIP = "RewriteRule ^wp-content/uploads/members/ /guard.php [L]\n";

    private string $with_rule;

    protected static function create_site(): ServedSite
    {
        $served = new ServedSite(['SERVER' => 'apache']);
        file_put_contents("{$served->root}/.htaccess", self::WORDPRESS);
        file_put_contents("{$served->root}/guard.php", '<?php http_response_code(402);');
        file_put_contents("{$served->root}/passwords", 'ann:{SHA}' . base64_encode(sha1('secret', true)));

        return $served;
    }

    protected function setUp(): void
    {
        parent::setUp();
        $this->with_rule = self::rules();
        self::assertSends('members/paid-jpg.avif', 'members/paid.jpg');
    }

    protected function tearDown(): void
    {
        array_map(unlink(...), glob(self::$served->root . '/wp-content/{,uploads/,uploads/*/}.htaccess', GLOB_BRACE));
        self::write('', $this->with_rule);
        if (!is_dir(self::$served->tickets())) {
            self::$served->run_scheduled_check();
        }
        parent::tearDown();
    }

    public function test_the_original_varies_too_and_wordpress_keeps_its_addresses(): void
    {
        self::assertSame('Accept', self::$served->get('sea.jpg', ['Accept: */*'])->headers['vary']);
        self::assertSame(200, self::$site->fetch('/hello-world/')->status);
        self::assertSame('good', self::$served->finding()['level']);
        self::assertSame($this->with_rule, self::rules());
    }

    public function test_a_folders_own_rules_hold(): void
    {
        $password =
            "AuthType Basic\nAuthName Members\nAuthUserFile " . self::$served->root . "/passwords\nRequire valid-user";
        $guards = [
            'Require all denied' => 403,
            "<FilesMatch \\.jpg$>\nRequire all denied\n</FilesMatch>" => 403,
            "RewriteEngine On\nRewriteRule . /guard.php [L]" => 402,
            "RewriteEngine On\nRewriteOptions InheritBefore\nRewriteRule . /guard.php [L]" => 402,
            "AddHandler guard .jpg\nAction guard /guard.php" => 402,
            "SetHandler guard\nAction guard /guard.php" => 402,
            "<Files *.php>\nSetHandler none\n</Files>" => 200,
            'RedirectMatch 410 \.jpg$' => 410,
            $password => 401,
        ];
        foreach ($guards as $guard => $status) {
            self::write('wp-content/uploads/members', $guard);

            self::assertSame($status, self::status_of_paid(), $guard);
        }

        $login = 'Authorization: Basic ' . base64_encode('ann:secret');
        self::assertSends('members/paid-jpg.avif', 'members/paid.jpg', [...self::BROWSER, $login]);
    }

    public function test_rewrite_rules_in_the_root_hold_wherever_they_are_put(): void
    {
        $guards = [
            self::MEMBERSHIP => 402,
            "RewriteRule ^wp-content/uploads/members/ guard.php\n" => 402,
            "RewriteCond %{HTTP_REFERER} !example\nRewriteRule paid\\.jpg$ - [F]\n" => 403,
            "RewriteCond %{HTTP_COOKIE} !member\nRewriteRule members/ /wp-login.php [R=302,L]\n" => 302,
        ];
        foreach ($guards as $guard => $status) {
            foreach ([$guard . $this->with_rule, $this->with_rule . $guard] as $rules) {
                self::write('', $rules);

                self::assertSame($status, self::status_of_paid(), $rules);
            }
        }
    }

    public function test_the_next_check_moves_the_rule_behind_one_that_was_added(): void
    {
        self::write('', $this->with_rule . self::MEMBERSHIP);

        self::$served->run_scheduled_check();

        self::assertStringStartsWith(self::WORDPRESS . self::MEMBERSHIP, self::rules());
        self::assertSame(402, self::$served->get('members/paid.jpg', self::BROWSER)->status);
        self::assertSends('sea-jpg.avif', 'sea.jpg');
    }

    public function test_the_rule_joins_the_nearest_file_that_rewrites_unless_that_inherits(): void
    {
        self::write('wp-content', "RewriteEngine On\nRewriteRule ^uploads/members/ /guard.php [L]\n");
        self::$served->run_scheduled_check();

        self::assertSame(402, self::status_of_paid());
        self::assertSends('sea-jpg.avif', 'sea.jpg');

        self::write('wp-content/uploads', "RewriteEngine On\nRewriteOptions Inherit\nRewriteRule secret - [F]\n");

        self::assertIdleBecause('RewriteOptions Inherit');
        self::assertSame(self::WORDPRESS, self::rules());
        self::assertStringNotContainsString('Ferrotype', self::rules('wp-content'));
    }

    public function test_rewriting_is_never_started_in_a_file_that_does_none(): void
    {
        self::write('', "FallbackResource /index.php\n");

        self::assertIdleBecause('no .htaccess file above the uploads has rewrite rules');
        self::assertSame("FallbackResource /index.php\n", self::rules());
    }

    public function test_pictures_go_on_when_a_security_plugin_forbids_php(): void
    {
        self::write('wp-content', "<FilesMatch \\.php$>\nRequire all denied\n</FilesMatch>");

        self::assertSends('sea.jpg', 'sea.jpg');
        self::assertIdleBecause('the test picture came unchanged');
    }

    public function test_a_host_that_forbids_a_directive_is_never_given_it(): void
    {
        $root = self::$served->root;
        self::write('', "RewriteEngine On\n");
        self::$served->reconfigure([
            'server' => "<Directory {$root}>\nAllowOverride None\nAllowOverrideList RewriteEngine RewriteRule\n</Directory>",
        ]);
        touch("{$root}/.htaccess", 1000);

        try {
            self::assertIdleBecause('rejected the rule in a test folder (HTTP 500)');
            self::assertSame(1000, filemtime("{$root}/.htaccess"));
        } finally {
            self::$served->reconfigure(['server' => '']);
        }
    }

    public function test_uploads_outside_the_web_root_take_the_rule_in_a_file_of_their_own(): void
    {
        $outside = self::temp_directory();
        $plugin = self::$served->root . '/wp-content/mu-plugins/outside.php';
        $uploads = var_export(['basedir' => $outside, 'baseurl' => self::$site->url . '/media'], true);
        file_put_contents($plugin, "<?php add_filter('upload_dir', fn(\$uploads) => {$uploads} + \$uploads);");
        file_put_contents("{$outside}/.htaccess", "RewriteEngine On\n");
        self::$served->reconfigure([
            'server' => "Alias /media {$outside}\n<Directory {$outside}>\nAllowOverride All\n</Directory>",
        ]);

        try {
            self::assertSame('good', self::$served->finding()['level']);
        } finally {
            unlink($plugin);
            self::$served->run_scheduled_check();
            // The audit missed every file meanwhile. Their repair changes nothing, and has to bring the tickets back.
            self::$site->wp('ferrotype', 'regenerate', '--yes');
        }
    }

    public function test_a_header_that_would_let_a_cache_share_the_copy_switches_it_off(): void
    {
        self::write('wp-content', 'Header set Cache-Control "public, max-age=600"');

        self::assertIdleBecause('public, max-age=600');
        self::assertSame(self::WORDPRESS, self::rules());
    }

    public function test_it_goes_with_the_setting_and_with_the_plugin(): void
    {
        $on = ['formats' => ['avif', 'webp'], 'server_delivery' => true];
        $assert_gone = static function (): void {
            self::assertSame(self::WORDPRESS . "# Later\n", self::rules());
            self::assertDirectoryDoesNotExist(self::$served->tickets());
            self::assertSends('sea.jpg', 'sea.jpg');
        };
        self::write('', "{$this->with_rule}# Later\n");

        self::$served->configure(['server_delivery' => false] + $on);
        $assert_gone();

        self::$served->configure($on);
        self::$site->wp('plugin', 'deactivate', 'ferrotype')->output();
        $assert_gone();

        self::$site->wp('plugin', 'activate', 'ferrotype')->output();
        self::assertSends('sea-jpg.avif', 'sea.jpg');

        // Neither of these tells the plugin.
        $plugin = self::$served->root . '/wp-content/plugins/ferrotype';
        rename($plugin, "{$plugin}-away");
        $without_files = self::$served->get('sea.jpg', self::BROWSER);
        rename("{$plugin}-away", $plugin);
        self::$site->wp('option', 'update', 'active_plugins', '[]', '--format=json')->output();
        self::assertSame(self::$served->bytes('sea.jpg'), $without_files->body);

        self::$site->wp('plugin', 'uninstall', 'ferrotype', '--skip-delete')->output();
        $assert_gone();

        self::$site->wp('plugin', 'activate', 'ferrotype')->output();
        self::$served->configure($on);
    }

    /** Follows the gate's redirect, and no other. */
    private static function status_of_paid(): int
    {
        $answer = self::$served->get('members/paid.jpg', self::BROWSER);

        return $answer->status === 307
            ? self::$served->get("members/{$answer->headers['location']}", self::BROWSER)->status
            : $answer->status;
    }

    private static function rules(string $folder = ''): string
    {
        return file_get_contents(self::$served->root . "/{$folder}/.htaccess");
    }

    private static function write(string $folder, string $rules): void
    {
        file_put_contents(self::$served->root . "/{$folder}/.htaccess", $rules);
    }
}
