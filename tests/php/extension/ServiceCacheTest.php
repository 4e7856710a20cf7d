<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\ImageService;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Response;
use Ferrotype\Tests\Support\TestCase;

/** The image service's cache and locks, and the documented server rules. */
final class ServiceCacheTest extends TestCase
{
    /** @dataProvider servers */
    public function test_it_serves_caches_and_revalidates_without_wordpress(string $server): void
    {
        $service = $server === 'nginx' ? ImageService::behind_nginx() : new ImageService(['SERVER' => $server]);
        $name = $service->add(self::temp_copy(self::resized_photo('sunset', 600, 400), 'größe (1), b.jpg'));
        $target = rawurlencode($name) . '?auto=format&v=1&w=200';
        $configuration = "{$service->site->directory}/wordpress/wp-config.php";

        rename($configuration, "{$configuration}.away");
        [$miss, $hit] = [$service->get($target), $service->get($target)];
        $known = $service->get($target, ["If-None-Match: \"other\", W/{$miss->headers['etag']}"]);
        rename("{$configuration}.away", $configuration);

        self::assertSame([200, 200, 304], [$miss->status, $hit->status, $known->status]);
        self::assertSame('Ferrotype; hit', $hit->headers['cache-status']);
        self::assertSame(200, getimagesizefromstring($hit->body)[0]);
        self::assertSame($miss->body, $hit->body);
        self::assertArrayNotHasKey('content-type', $known->headers);
        foreach ([$miss, $hit, $known] as $response) {
            self::assertSame($miss->headers['etag'], $response->headers['etag']);
            self::assertSame('public, max-age=31536000, immutable', $response->headers['cache-control']);
            self::assertSame('Accept', $response->headers['vary']);
        }
        foreach (["{$service->storage}/.ht.site-1.php", $service->cached_files()[0]] as $private) {
            self::assertFileExists($private);
            self::assertContains($service->site->fetch(strstr($private, '/wp-content/'))->status, [403, 404]);
        }
    }

    /** @return list<array{string}> */
    public static function servers(): array
    {
        return [['nginx'], ['apache']];
    }

    public function test_a_replaced_or_deleted_file_is_never_served_stale(): void
    {
        $service = ImageService::behind_nginx();
        $name = $service->add(self::resized_photo('sunset', 600, 400));
        $file = "{$service->uploads}/{$name}";
        $before = $service->get("{$name}?w=100");
        $validator = ["If-None-Match: {$before->headers['etag']}"];

        // Only the content changes: not the inode, the length or the date.
        $twin = self::temp_copy($file);
        Process::run(['touch', '-r', $file, $twin])->output();
        file_put_contents($file, str_pad(file_get_contents(self::resized_photo('sunset', 100, 100)), filesize($twin)));
        Process::run(['touch', '-r', $twin, $file])->output();

        self::assertSame(100, getimagesizefromstring($service->get("{$name}?w=100", $validator)->body)[1]);
        self::assertSame('public, max-age=86400', $before->headers['cache-control']);
        unlink($file);
        self::assertSame(404, $service->get("{$name}?w=100", $validator)->status);
    }

    public function test_many_requests_for_a_cold_url_cause_one_encode(): void
    {
        $service = ImageService::behind_nginx();
        $url = $service->url($service->add(self::photo('sunset')) . '?w=1000');

        $curl = ['curl', '--noproxy', '*', '-s', '--parallel', '--parallel-immediate', '-D', '-'];
        $requests = array_merge(...array_fill(0, 16, ['-o', '/dev/null', $url]));
        preg_match_all('/Ferrotype; (\S+)/', Process::run([...$curl, ...$requests])->output(), $outcomes);

        self::assertEquals(['fwd=miss' => 1, 'hit' => 15], array_count_values($outcomes[1]));
    }

    public function test_with_every_encoder_busy_a_miss_is_turned_away_and_a_hit_is_not(): void
    {
        $service = ImageService::behind_nginx();
        $name = $service->add(self::resized_photo('sunset', 600, 400));
        $encoders = [];
        foreach ([0, 1] as $index) {
            self::assertSame(200, $service->get("{$name}?w=10{$index}")->status);
            $encoders[$index] = fopen("{$service->storage}/locks/encoder-{$index}", 'c');
            flock($encoders[$index], LOCK_EX);
        }

        [$hit, $miss] = [$service->get("{$name}?w=100"), $service->get("{$name}?w=200")];
        array_map(fclose(...), $encoders);

        self::assertSame([200, 503, '2'], [$hit->status, $miss->status, $miss->headers['retry-after']]);
        self::assertSame(200, $service->get("{$name}?w=200")->status);
    }

    public function test_the_cache_stays_within_its_size(): void
    {
        $service = ImageService::behind_nginx();
        $name = $service->add(self::resized_photo('bridge', 1200, 800));

        $served = 0;
        for ($width = 1000; $served < (2 * ImageService::CACHE_BYTES) && $width < 1100; $width++) {
            $served += strlen($service->get("{$name}?q=95&w={$width}")->body);
            $used = array_sum(array_map(filesize(...), $service->cached_files()));
            self::assertLessThanOrEqual(ImageService::CACHE_BYTES, $used);
        }
        self::assertGreaterThan(ImageService::CACHE_BYTES / 2, $used);
        self::assertSame('Ferrotype; fwd=miss', $service->get("{$name}?q=95&w=1000")->headers['cache-status']);
    }

    public function test_each_site_of_a_network_has_its_own_switch_and_key(): void
    {
        $network = new ImageService(['SERVER' => 'nginx', 'MULTISITE' => 'on']);
        $network->site->wp('site', 'create', '--slug=second')->output();
        $second = "--url={$network->site->url}/second/";
        $id = $network->site->wp('media', 'import', self::resized_photo('sunset', 600, 400), '--porcelain', $second);
        $make = "update_option('ferrotype', ['url_source' => 'service']); echo Ferrotype\\image_url({$id->output()}, ['w' => 90]);";
        $url = $network->site->wp('eval', $make, $second)->output();

        self::assertStringStartsWith("{$network->site->url}/_ferrotype/2/", $url);
        self::assertSame(90, getimagesizefromstring(Response::get($url)->body)[0]);
        self::assertSame(403, Response::get($network->url(gmdate('Y/m') . '/sunset.jpg', site_id: 2))->status);

        $network->site->wp('option', 'delete', 'ferrotype')->output();
        self::assertSame(200, Response::get($url)->status);
        $network->site->wp('plugin', 'deactivate', 'ferrotype', '--network')->output();
        self::assertSame(404, Response::get($url)->status);
        self::assertDirectoryDoesNotExist($network->storage);
    }
}
