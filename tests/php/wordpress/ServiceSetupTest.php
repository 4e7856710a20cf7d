<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress;

use Ferrotype\Plugin\Urls\Service;
use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\WordPressTestCase;

use function Ferrotype\image_url;

/** However the site's own service is set up, the URLs that it is given can be answered. */
final class ServiceSetupTest extends WordPressTestCase
{
    protected function tearDown(): void
    {
        Service::purge();
        parent::tearDown();
    }

    public function test_default_parameters_that_the_service_lacks_are_not_saved(): void
    {
        $save = static fn(array $settings) => Site::main()->wp(
            'option',
            'update',
            'ferrotype',
            json_encode($settings),
            '--format=json',
        );
        $usable = ['url_source' => 'service', 'url_parameters' => 'auto=format,enhance&cs=srgb'];
        self::assertSame('', $save($usable)->stderr);
        $url = image_url(self::upload(self::resized_photo('sunset', 600, 400)), ['w' => 90]);
        self::assertStringContainsString('enhance', $url);
        self::assertSame(90, getimagesizefromstring(Site::main()->fetch($url)->body)[0]);

        $refusal = $save(['url_source' => 'service', 'url_parameters' => 'q=60&sepia=80', 'quality' => 70]);
        self::assertStringContainsString('sepia: not supported', $refusal->stderr);
        self::assertSame($usable + ['quality' => 70], get_option('ferrotype'));

        update_option('ferrotype', ['url_source' => 'service', 'url_parameters' => 'q=<b>']);
        self::assertStringContainsString('q=&lt;b&gt; were not saved', get_settings_errors('ferrotype')[0]['message']);
    }

    public function test_a_stored_parameter_that_the_service_lacks_stays_out_of_its_urls(): void
    {
        add_option('ferrotype', ['url_source' => 'service', 'url_parameters' => 'sepia=80&q=60']);
        $url = image_url(self::upload(self::resized_photo('sunset', 600, 400)));

        self::assertStringContainsString('?q=60&v=', $url);
        self::assertSame(200, Site::main()->fetch($url)->status);
    }

    /** @group slow */
    public function test_a_subsite_that_alone_has_the_plugin_is_served_without_a_server_rule(): void
    {
        $network = Site::create(['MULTISITE' => 'on', 'PLUGIN' => 'off']);
        $network->wp('site', 'create', '--slug=alone')->output();
        $wp = static fn(string ...$arguments): string => $network->wp(
            "--url={$network->url}/alone/",
            ...$arguments,
        )->output();
        $wp('plugin', 'activate', 'ferrotype');
        $wp('option', 'update', 'ferrotype', '{"url_source":"service"}', '--format=json');
        $id = $wp('media', 'import', self::resized_photo('sunset', 600, 400), '--porcelain');
        $address = static fn(): string => $wp('eval', "echo Ferrotype\\image_url({$id}, ['w' => 90]);");

        self::assertSame(90, getimagesizefromstring($network->fetch($address())->body)[0]);

        $network->wp('plugin', 'activate', 'ferrotype')->output();
        $at_root = $address();
        self::assertStringStartsWith("{$network->url}/_ferrotype/", $at_root);
        self::assertSame(200, $network->fetch($at_root)->status);
    }
}
