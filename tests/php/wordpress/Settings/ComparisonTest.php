<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Settings;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;
use WP_REST_Request;
use WP_REST_Response;

final class ComparisonTest extends LibraryTestCase
{
    protected function setUp(): void
    {
        parent::setUp();
        wp_set_current_user(1);
        // A server from an earlier test would lack the filters that have since been restored.
        $GLOBALS['wp_rest_server'] = null;
    }

    /** @dataProvider uploads */
    public function test_the_preview_is_the_file_that_the_setting_then_makes(string $format, bool $is_older): void
    {
        // The attached file is so much larger than `large` that the engine scales one from the other.
        update_option('large_size_w', 400);
        update_option('ferrotype', ['formats' => [$format]]);
        $id = $is_older
            ? self::upload_with_core(self::small_photo(700, 500))
            : self::upload(self::small_photo(700, 500));
        [$files, $records] = [self::inodes(), get_post_meta($id)];

        $answer = self::compare($id, [60, 82])->get_data();

        wp_cache_delete($id, 'post_meta');
        self::assertSame([$files, $records], [self::inodes(), get_post_meta($id)]);
        self::assertLessThan($answer['after'][82]['bytes'], $answer['after'][60]['bytes']);

        update_option('ferrotype', ['formats' => [$format], 'quality' => 60]);
        Batch::complete($id, new Scope(sizes: $is_older));
        self::assertSame(md5_file(self::file_of($id, 'large')), self::hash($answer['before']));
        self::assertSame(md5_file(self::file_of($id, 'large', "image/{$format}")), self::hash($answer['after'][60]));
    }

    public static function uploads(): iterable
    {
        yield 'AVIF of a new upload' => ['avif', false];
        yield 'WebP of an upload from before the plugin' => ['webp', true];
    }

    public function test_unasked_it_takes_the_newest_photograph_that_gets_copies(): void
    {
        self::assertStringContainsString('no images yet', self::compare(null)->get_data()['unavailable']);
        update_option('ferrotype', ['exclusions' => ['print-']]);
        self::upload(self::small_photo(200, 150), 'print-a.jpg');
        self::assertStringContainsString('None of your newest', self::compare(null)->get_data()['unavailable']);

        $id = self::upload(self::small_photo(200, 150));
        self::upload(self::small_photo(200, 150), 'print-b.jpg');
        self::upload(Fixture::animation());
        self::assertSame($id, self::compare(null)->get_data()['image']);
    }

    public function test_it_says_why_there_is_nothing_to_compare(): void
    {
        $why = static fn(int $id): string => self::compare($id)->get_data()['unavailable'];
        $id = self::upload(self::small_photo(200, 150), 'a.jpg');

        self::assertStringContainsString('animation', $why(self::upload(Fixture::animation())));
        self::assertStringContainsString('lose its HDR', $why(self::upload(Fixture::gain_map())));
        self::assertStringContainsString('not an image', $why(1));
        update_option('ferrotype', ['exclusions' => ['a.jpg']]);
        self::assertStringContainsString('excluded', $why($id));
        update_option('ferrotype', ['formats' => []]);
        self::assertStringContainsString('switched off', $why($id));
        update_option('ferrotype', ['url_source' => 'cdn', 'cdn_hosts' => ['a.test' => 'b.test']]);
        self::assertStringContainsString('A CDN', $why($id));

        delete_option('ferrotype');
        file_put_contents(self::uploads_path('a.jpg'), 'no picture');
        self::assertSame(422, self::compare($id)->get_status());
        self::assertStringNotContainsString(self::uploads_path(), self::compare($id)->get_data()['message']);
        unlink(self::uploads_path('a.jpg'));
        self::assertStringContainsString('missing', $why($id));
        add_filter('wp_get_attachment_url', static fn() => 'https://bucket.invalid/a.jpg');
        self::assertStringContainsString('remote storage', $why($id));
        // PHP's EXIF reader complains to core of any JPEG whose XMP comes first.
        self::assertSame([], preg_grep('/exif_read_data/', $this->take_warnings(), PREG_GREP_INVERT));
    }

    public function test_without_an_engine_it_says_so(): void
    {
        $code =
            '$request = new WP_REST_Request("POST", "/ferrotype/v1/comparison"); $request["qualities"] = [82];'
            . ' echo rest_do_request($request)->get_data()["unavailable"];';

        self::assertStringContainsString(
            'engine',
            Site::main()->wp_without_engine('eval', $code, '--user=1')->output(),
        );
    }

    public function test_it_takes_only_a_few_qualities_from_1_to_100(): void
    {
        foreach ([[], [0], [101], ['fine'], [1, 2, 3, 4, 5]] as $qualities) {
            self::assertSame(400, self::compare(null, $qualities)->get_status());
        }
    }

    private static function hash(array $picture): string
    {
        return md5(base64_decode(explode(',', $picture['uri'])[1], true));
    }

    private static function compare(?int $id, array $qualities = [82]): WP_REST_Response
    {
        $request = new WP_REST_Request('POST', '/ferrotype/v1/comparison');
        $request->set_body_params(['qualities' => $qualities] + ($id === null ? [] : ['image' => $id]));

        return rest_do_request($request);
    }
}
