<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\ImageService;
use Ferrotype\Tests\Support\Response;
use Ferrotype\Tests\Support\TestCase;

/** What the image service will not do, under nginx and PHP-FPM. */
final class ServiceRefusalTest extends TestCase
{
    private ImageService $service;
    private string $photo;

    protected function setUp(): void
    {
        parent::setUp();
        $this->service = ImageService::behind_nginx();
        $this->photo = $this->service->add(self::resized_photo('sunset', 600, 400));
    }

    public function test_a_url_that_was_tampered_with(): void
    {
        $url = $this->service->url("{$this->photo}?w=100");
        self::assertSame(200, Response::get($url)->status);

        $tampered = [
            str_replace('w=100', 'w=101', $url),
            str_replace('&s=', '&q=1&s=', $url),
            "{$url}&w=101",
            substr($url, 0, -1),
            strstr($url, '&s=', true),
            $this->service->url("{$this->photo}?w=100", key: ''),
            $this->service->url('missing.jpg', key: 'another'),
        ];
        foreach ($tampered as $url) {
            $this->assert_refused(403, 'signature', Response::get($url));
        }
    }

    public function test_a_signed_path_that_leaves_uploads(): void
    {
        $outside = dirname($this->service->uploads) . '/outside.jpg';
        copy("{$this->service->uploads}/{$this->photo}", $outside);
        symlink($outside, "{$this->service->uploads}/link.jpg");
        symlink(dirname($outside), "{$this->service->uploads}/folder");

        $remote = rawurlencode("{$this->service->site->url}/wp-content/outside.jpg");
        $paths = ['..%2Foutside.jpg', '%2E%2E%2Foutside.jpg', $outside, 'link.jpg', 'folder/outside.jpg', $remote];
        foreach ($paths as $path) {
            $this->assert_refused(403, 'leaves the uploads folder', $this->service->get("{$path}?w=100"));
        }
    }

    public function test_an_unsupported_or_absurd_parameter_is_named(): void
    {
        $pairs = ['sepia=80', 'fit=cover', 'crop=eyes', 'auto=format,magic', 'fm=json', 'w=100000', 'h=-1'];
        $more = [
            'bg=reddish',
            'w=NaN',
            'dpr=100',
            'ar=1:0',
            'q=101',
            'blur=1e9',
            'fp-x=2',
            'rect=1,2,3',
            'rect=600,0,9,9',
        ];
        foreach ([...$pairs, ...$more] as $pair) {
            $this->assert_refused(400, strstr($pair, '=', true) . ': ', $this->service->get("{$this->photo}?{$pair}"));
        }
    }

    public function test_a_file_that_is_no_picture_or_too_large_a_one(): void
    {
        $text = $this->service->add(Fixture::from_bytes('secret words', 'notes.jpg'));
        $huge = $this->service->add(Fixture::huge(20_000, 20_000));

        $this->assert_refused(422, 'not a readable image', $this->service->get($text));
        $this->assert_refused(422, 'limits', $this->service->get("{$huge}?w=100"));
        $this->assert_refused(404, 'no such image', $this->service->get('missing.jpg'));
        $this->assert_refused(404, 'service is off', Response::get($this->service->url($this->photo, site_id: 2)));
    }

    private function assert_refused(int $status, string $words, Response $response): void
    {
        self::assertSame($status, $response->status, $response->body);
        self::assertStringContainsString($words, $response->body);
        self::assertStringNotContainsString($this->service->site->directory, $response->body);
        self::assertStringStartsWith('text/plain', $response->headers['content-type']);
        self::assertSame('no-store', $response->headers['cache-control']);
    }
}
