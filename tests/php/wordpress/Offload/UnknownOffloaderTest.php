<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Offload;

use Ferrotype\Plugin\Health\Offload;
use Ferrotype\Tests\Support\Offload\OffloadTestCase;
use Ferrotype\Tests\Support\Offload\Store;

final class UnknownOffloaderTest extends OffloadTestCase
{
    public function test_nothing_that_it_may_lack_is_linked_and_the_doctor_says_so(): void
    {
        $id = self::upload_fully(self::small_photo(), 'a.jpg');
        self::assertSame('good', Offload::check()->level);
        $store = self::offload(array_keys(self::recorded_files($id)), leaving: '/avif/', also: self::extra_widths($id));
        add_filter('wp_get_attachment_url', static fn($url) => Store::address(basename($url), false));
        add_filter('wp_calculate_image_srcset', static fn($sources) => array_map(
            static fn($source) => ['url' => Store::address(basename($source['url']), false)] + $source,
            $sources,
        ));

        self::fetched_from($store, self::in_content($id) . self::in_theme($id));
        self::assertSame('warning', Offload::check()->level);
        self::assertStringContainsString(
            '1 of the 1 images checked are served from bucket.invalid',
            Offload::check()->detail,
        );

        add_filter('ferrotype_can_publish_files', '__return_true');
        self::assertContains(Store::URL . '/a-jpg.avif', self::addresses(self::in_content($id)));
        self::assertSame('good', Offload::check()->level);
    }

    public function test_a_picture_with_a_signed_address_gets_no_copy_and_each_size_its_own_signature(): void
    {
        add_filter('wp_get_attachment_url', static fn($url) => Store::address(basename($url), true));
        add_filter('upload_dir', static fn($uploads) => ['baseurl' => Store::URL] + $uploads);
        $id = self::upload(self::small_photo(400, 300), 'a.jpg');
        $cores = self::uploaded_files();
        self::run_queue();

        self::assertSame($cores, self::uploaded_files());
        self::assertContains('a-300x225.jpg', self::fetched_from(self::offload($cores), self::in_theme($id)));
        self::assertStringContainsString('signed', Offload::check()->detail);
    }

    /**
     * @param list<string> $files
     * @param list<string> $also Left out too.
     */
    private static function offload(array $files, string $leaving = '/^$/', array $also = []): Store
    {
        $store = Store::of_site();
        foreach (array_diff(preg_grep($leaving, $files, PREG_GREP_INVERT), $also) as $file) {
            $store->put($file, file_get_contents(self::uploads_path($file)), 'public-read');
        }

        return $store;
    }
}
