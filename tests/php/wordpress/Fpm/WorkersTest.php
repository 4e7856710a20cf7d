<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Fpm;

use CurlHandle;
use Ferrotype\Tests\Support\Children;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\FpmSite;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\Profile;
use Ferrotype\Tests\Support\Response;
use Ferrotype\Tests\Support\TestCase;

/**
 * PHP-FPM's workers outlive their requests, and PHP does not clean up after native code.
 *
 * @group slow
 */
final class WorkersTest extends TestCase
{
    private const ROUNDS = 10;
    private const REQUESTS_PER_ROUND = 200;
    private const WARM_UP_ROUNDS = 3;

    private static FpmSite $fpm;

    public static function setUpBeforeClass(): void
    {
        self::$fpm = new FpmSite(__DIR__ . '/probe.php', __DIR__ . '/theme');
    }

    public function test_an_upload_and_its_background_work_stay_within_open_basedir(): void
    {
        $response = self::$fpm->send(self::$fpm->upload(self::resized_photo('picosdeeuropa', 500, 375), 'confined'));
        self::assertSame(201, $response->status, $response->body);
        self::assertStringContainsString(getenv('FERROTYPE_RUN'), $response->headers['x-open-basedir']);
        self::$fpm->send(self::$fpm->get('/wp-cron.php?confined'));

        // WP-Cron answers first and works afterwards.
        $url = json_decode($response->body)->source_url;
        $post = self::publish("<img src=\"{$url}\">");
        $deadline = time() + 120;
        while (
            !preg_match('/srcset="([^" ]+\.avif)/', self::$fpm->site->fetch($post)->body, $avif)
            && time() < $deadline
        ) {
            usleep(300_000);
        }
        self::assertNotEmpty($avif, 'the page never offered AVIF');
        $open = static fn(string $url) => Picture::open(Fixture::from_bytes(
            self::$fpm->site->fetch($url)->body,
            basename($url),
        ));
        self::assertLessThan(8, $open($avif[1])->difference_from($open($url)));
    }

    public function test_a_fatal_error_in_a_filter_leaks_nothing_and_core_can_finish_the_upload(): void
    {
        $photo = self::resized_photo('picosdeeuropa', 2000, 1500);
        $fail = static fn(int $count): array => self::$fpm->send_all(array_map(
            static fn(int $number) => self::$fpm->upload($photo, 'fatal', "{$count}-{$number}-"),
            range(1, $count),
        ));
        $fail(12);
        $before = self::$fpm->workers();
        $responses = $fail(30);

        self::assertSame([500], array_unique(array_column($responses, 'status')));
        self::assertCount(42, preg_grep('/Fatal error: +Allowed memory size/', $this->take_warnings()));
        // The pixels of these uploads come to 45 MB for each worker.
        self::assert_workers_are_unchanged($before, megabytes: 16);

        $id = $responses[0]->headers['x-wp-upload-attachment-id'];
        $retry = self::$fpm->send(self::$fpm->post("media/{$id}/post-process", ['action' => 'create-image-subsizes']));
        $sizes = json_decode($retry->body, true)['media_details']['sizes'];
        self::assertEqualsCanonicalizing(
            ['thumbnail', 'medium', 'medium_large', 'large', '1536x1536', 'full'],
            array_keys($sizes),
        );
        foreach ($sizes as $size) {
            $file = self::$fpm->site->fetch($size['source_url'])->body;
            self::assertSame([$size['width'], $size['height']], array_slice(getimagesizefromstring($file), 0, 2));
        }
        self::$fpm->site->wp('post', 'delete', $id, '--force')->output();
    }

    public function test_two_thousand_mixed_requests_leave_the_workers_as_they_were(): void
    {
        [$good, $bad] = [self::good_files(), self::bad_files()];
        $page = '/hello-world/';
        $start = self::$fpm->workers();
        for ($round = 0; $round < self::ROUNDS; $round++) {
            $numbers = range($round * self::REQUESTS_PER_ROUND, (($round + 1) * self::REQUESTS_PER_ROUND) - 1);
            $request = static fn(int $number): CurlHandle => match (self::kind($number)) {
                'good' => self::$fpm->upload($good[intdiv($number, 5) % count($good)], "own={$number}", "{$number}-"),
                'bad' => self::$fpm->upload($bad[intdiv($number, 20) % count($bad)], "own={$number}", "{$number}-"),
                'cron' => self::$fpm->get('/wp-cron.php'),
                'page' => self::$fpm->get("{$page}?own={$number}"),
            };
            $responses = array_combine($numbers, self::$fpm->send_all(array_map($request, $numbers)));
            $images = array_filter(array_map(fn(int $number) => $this->check(
                $number,
                $responses[$number],
                $round,
            ), $numbers));
            $page = parse_url(self::publish(implode('', array_slice($images, 0, 12))), PHP_URL_PATH);
            $warm = $round < self::WARM_UP_ROUNDS ? self::$fpm->workers() : $warm;
        }

        self::assertSame(array_keys($start), array_keys($warm));
        // Without the plugin, these uploads add about 1 MB to each worker.
        self::assert_workers_are_unchanged($warm, megabytes: 4);
        self::assertStringContainsString('.avif', self::$fpm->site->fetch('/')->body);
        // On the executable, each request has had a process. WP-Cron may still be at work.
        array_map(Children::await_none(...), array_keys($warm));
    }

    /** @return 'good'|'bad'|'cron'|'page' */
    private static function kind(int $number): string
    {
        return match (true) {
            ($number % 5) === 0 => 'good',
            ($number % 20) === 1 => 'bad',
            ($number % 50) === 2 => 'cron',
            default => 'page',
        };
    }

    /** Returns a tag for a good upload. */
    private function check(int $number, Response $response, int $round): ?string
    {
        $kind = self::kind($number);
        $about = "request {$number} ({$kind}): " . substr($response->body, 0, 300);
        // WP-Cron has answered by the time that it loads plugins.
        if ($kind !== 'cron') {
            self::assertSame(
                '[["thumbnail","medium","medium_large","large"],"65535"]',
                $response->headers['x-inherited'],
                $about,
            );
        }
        $answer = json_decode($response->body, true);
        if ($kind === 'good') {
            self::assertSame(201, $response->status, $about);
            $own = preg_grep('/^(own|native)-/', array_keys($answer['media_details']['sizes']));
            self::assertSame([], array_diff($own, ["own-{$number}", "native-{$number}"]), $about);
            self::assertContains("own-{$number}", $own, $about);

            return "<img class=\"wp-image-{$answer['id']}\" src=\"{$answer['source_url']}\">";
        }
        if ($kind === 'bad') {
            // Core refuses the file, or keeps it without sizes.
            self::assertTrue(isset($answer['code']) || isset($answer['id']), $about);
            self::assertSame([], $answer['media_details']['sizes'] ?? [], $about);
        } else {
            self::assertSame(200, $response->status, $about);
        }
        if ($kind === 'page' && $round > 0) {
            self::assertTrue(str_contains($response->body, 'url(data:image/'), "no placeholder in {$about}");
        }

        return null;
    }

    /** @return list<string> */
    private static function good_files(): array
    {
        $photo = Drawing::photo(160, 120);

        return [
            Fixture::credited('credited.jpg', 320, 160),
            Fixture::converted($photo, '-interlace JPEG', 'progressive.jpg'),
            Fixture::oriented(6, 'turned.jpg', 160, 120),
            Fixture::profiled(Profile::DisplayP3, 'profiled.jpg', 160, 120),
            Fixture::save($photo, 'photo.webp'),
            Fixture::save($photo, 'photo.avif'),
            Fixture::save(Drawing::logo(160, 120), 'logo.png'),
            Fixture::palette($photo),
            Fixture::animation('moving.gif', 80, 60),
        ];
    }

    /** @return list<string> */
    private static function bad_files(): array
    {
        $cut = static fn(string $name): string => Fixture::truncated(Fixture::save(Drawing::photo(), $name), 0.4);

        return [
            ...array_map($cut, ['cut.jpg', 'cut.png', 'cut.webp', 'cut.avif']),
            Fixture::from_bytes('This is not a picture.', 'text.jpg'),
            Fixture::from_bytes('', 'empty.png'),
            Fixture::huge(70_000, 10),
        ];
    }

    private static function publish(string $content): string
    {
        return json_decode(self::$fpm->send(self::$fpm->post('posts', [
            'content' => $content,
            'status' => 'publish',
        ]))->body)->link;
    }

    /** @param array<int, array{kilobytes: int, files: int}> $before */
    private static function assert_workers_are_unchanged(array $before, int $megabytes): void
    {
        $after = self::$fpm->workers();
        self::assertCount(FpmSite::WORKERS, $after);
        self::assertSame(array_keys($before), array_keys($after), 'a worker was replaced');

        // A leak shows in every worker. Some may be in the middle of a background job, or have met their first.
        $least_growth = static fn(string $key): int => min(array_map(
            static fn(array $old, array $new): int => $new[$key] - $old[$key],
            $before,
            $after,
        ));
        self::assertLessThan($megabytes << 10, $least_growth('kilobytes'), json_encode([$before, $after]));
        self::assertLessThan(5, $least_growth('files'), json_encode([$before, $after]));
    }
}
