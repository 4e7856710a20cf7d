<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** What has to hold for delivery by any web server. Each subclass has one site, whose tests start with delivery on. */
abstract class ServerTestCase extends TestCase
{
    protected const BROWSER = ['Accept: image/avif,image/webp,image/apng,image/*,*/*;q=0.8'];

    protected static ServedSite $served;

    protected static Site $site;

    public static function setUpBeforeClass(): void
    {
        self::$served = static::create_site();
        self::$site = self::$served->site;
        self::$served->import([
            'sea.jpg',
            'rewritten.jpg',
            'swapped.jpg',
            'deleted.jpg',
            'cached.jpg',
            'café 海.JPG',
            'members/paid.jpg',
            'plain.png',
        ]);
        self::$served->configure(['formats' => ['avif', 'webp'], 'server_delivery' => true]);
        self::$site->wp('ferrotype', 'regenerate', '--yes')->output();
    }

    abstract protected static function create_site(): ServedSite;

    public function test_a_picture_answers_with_the_copy_that_the_browser_accepts(): void
    {
        $avif = self::$served->get('sea.jpg', self::BROWSER);

        self::assertSame(self::$served->bytes('sea-jpg.avif'), $avif->body);
        self::assertSame('image/avif', $avif->headers['content-type']);
        self::assertSame('private', $avif->headers['cache-control']);
        self::assertStringContainsString('Accept', $avif->headers['vary']);
        self::assertStringContainsString('sea-jpg.avif', $avif->headers['content-disposition']);
        self::assertSame(
            304,
            self::$served->get('sea.jpg', [...self::BROWSER, "If-None-Match: {$avif->headers['etag']}"])->status,
        );
        self::assertSends('sea-300x200-jpg.avif', 'sea-300x200.jpg?ver=2');
        self::assertSends('sea-jpg.avif', 'sea.jpg', [...self::BROWSER, 'Sec-Fetch-Dest: image']);
        self::assertSends('sea-jpg.webp', 'sea.jpg', ['Accept: image/webp,*/*']);
        self::assertSends('sea-jpg.webp', 'sea.jpg', ['Accept: image/avif;q=0, image/webp']);
        self::assertSends('plain-png.avif', 'plain.png');
        self::assertSends('plain.png', 'plain.png', ['Accept: image/avif;q=0']);
        self::assertSends('café 海-JPG.avif', rawurlencode('café 海.JPG'));
    }

    public function test_programs_downloads_and_other_origins_get_the_original(): void
    {
        foreach ([
            ['Accept: */*'],
            ['Accept:'],
            ['Accept: image/png,image/*'],
            ['Accept: image/avif;q=0'],
            ['Accept: text/html,application/xhtml+xml,image/avif,image/webp,*/*;q=0.8'],
            [...self::BROWSER, 'Sec-Fetch-Dest: empty'],
            [...self::BROWSER, 'Origin: https://example.org'],
        ] as $headers) {
            self::assertSends('sea.jpg', 'sea.jpg', $headers);
        }
        self::assertSends('sea.jpg', 'sea.jpg?original');
        self::assertSends('sea.jpg', 'sea.jpg?ver=2&original');
    }

    public function test_a_rewrite_is_seen_at_once_even_if_it_keeps_the_length_and_the_time(): void
    {
        $path = self::$served->path('rewritten.jpg');
        $tag = self::$served->get('rewritten.jpg', self::BROWSER)->headers['etag'];
        $time = filemtime($path);

        file_put_contents($path, substr_replace(file_get_contents($path), 'other', -400, 5));
        touch($path, $time);

        self::assertSends('rewritten.jpg', 'rewritten.jpg', [...self::BROWSER, "If-None-Match: {$tag}"]);

        copy(self::resized_photo('Dragonfly', 480, 320), $path);
        self::$site->wp('ferrotype', 'regenerate', '--yes');

        self::assertSends('rewritten-jpg.avif', 'rewritten.jpg');
        self::assertNotSame($tag, self::$served->get('rewritten.jpg', self::BROWSER)->headers['etag']);
    }

    public function test_a_deleted_picture_is_gone_although_its_copies_remain(): void
    {
        unlink(self::$served->path('deleted.jpg'));

        self::assertSame(404, self::$served->get('deleted.jpg', self::BROWSER)->status);
    }

    public function test_no_file_is_sent_for_bearing_a_copys_name(): void
    {
        copy(self::$served->path('sea.jpg'), self::$served->path('stranger.jpg'));
        copy(self::$served->path('sea-jpg.avif'), self::$served->path('stranger-jpg.avif'));
        file_put_contents(self::$served->path('swapped-jpg.avif'), strrev(self::$served->bytes('swapped-jpg.avif')));

        self::assertSends('stranger.jpg', 'stranger.jpg');
        self::assertSends('swapped-jpg.webp', 'swapped.jpg');

        unlink(self::$served->path('swapped-jpg.webp'));

        self::assertSends('swapped.jpg', 'swapped.jpg');

        $foreign = self::$served->bytes('swapped-jpg.avif');
        self::$site->wp('ferrotype', 'regenerate', '--yes');

        self::assertSends('swapped-jpg.webp', 'swapped.jpg', ['Accept: image/webp']);
        self::assertNotSame($foreign, self::$served->get('swapped.jpg', self::BROWSER)->body);
    }

    public function test_the_gate_sends_nothing_when_it_is_asked_directly(): void
    {
        $picture = self::$served->path('members/paid.jpg');
        $answer = self::$site->fetch('/wp-content/plugins/ferrotype/picture.php?FERROTYPE_PICTURE=' . $picture, [
            ...self::BROWSER,
            "Ferrotype-Picture: {$picture}",
        ]);

        self::assertSame([404, ''], [$answer->status, $answer->body]);
    }

    public function test_a_picture_that_fewer_may_read_than_its_copy_is_left_to_the_server(): void
    {
        chmod(self::$served->path('sea-150x150-jpg.avif'), 0o644);
        chmod(self::$served->path('sea-150x150.jpg'), 0o600);

        $answer = self::$served->get('sea-150x150.jpg?ver=2', self::BROWSER);

        self::assertSame([307, './sea-150x150.jpg?ver=2&original'], [$answer->status, $answer->headers['location']]);
    }

    public function test_a_cache_that_ignores_vary_never_hands_out_a_copy(): void
    {
        $url = self::$served->start_cache('Vary') . '/wp-content/uploads/cached.jpg';
        $types = [];
        foreach ([self::BROWSER, self::BROWSER, ['Accept: image/png'], self::BROWSER] as $headers) {
            $answer = Response::get($url, $headers);
            $types[] = "{$answer->headers['content-type']} {$answer->headers['x-cache']}";
        }

        self::assertSame(['image/avif MISS', 'image/avif MISS', 'image/jpeg MISS'], array_slice($types, 0, 3));
        // Whether the original has been stored by now is up to the cache.
        self::assertContains($types[3], ['image/jpeg HIT', 'image/avif MISS']);
    }

    /** @param list<string> $headers */
    protected static function assertSends(string $file, string $address, array $headers = self::BROWSER): void
    {
        $answer = self::$served->get($address, $headers);

        self::assertSame(
            [200, wp_check_filetype($file)['type'], md5(self::$served->bytes($file))],
            [$answer->status, $answer->headers['content-type'], md5($answer->body)],
            "{$address} with " . implode(', ', $headers),
        );
    }

    protected static function assertIdleBecause(string $cause): void
    {
        $finding = self::$served->finding();

        self::assertSame('warning', $finding['level']);
        self::assertStringContainsString($cause, $finding['detail']);
        self::assertDirectoryDoesNotExist(self::$served->tickets());
        self::assertSame([], glob(self::$served->path('ferrotype-*')));
    }
}
