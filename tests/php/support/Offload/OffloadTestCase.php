<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support\Offload;

use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Tests\Support\LibraryTestCase;

/** The base of tests that look at a bucket as a visitor does. */
abstract class OffloadTestCase extends LibraryTestCase
{
    protected static function in_content(int $id, string $size = 'large'): string
    {
        // Firing the action would print a page's head.
        $GLOBALS['wp_actions']['wp_head'] = 1;
        $src = esc_url(wp_get_attachment_image_url($id, $size));

        return apply_filters(
            'the_content',
            "<figure class=\"wp-block-image\"><img src=\"{$src}\" class=\"wp-image-{$id}\"></figure>",
        );
    }

    /** It asks only for files that an upload has anyway. */
    protected static function in_theme(int $id): string
    {
        return \Ferrotype\image($id, ['medium', 'full']);
    }

    /** @return list<string> */
    protected static function addresses(string $html): array
    {
        preg_match_all('~https?://[^\s"\',)]+~', $html, $found);

        return array_values(array_unique(array_map(html_entity_decode(...), $found[0])));
    }

    /** @return list<string> The names of the files, each of which opens and is as wide as the markup says. */
    protected static function fetched_from(Store $store, string $html): array
    {
        $addresses = self::addresses($html);
        self::assertNotSame([], $addresses);
        foreach ($addresses as $url) {
            self::assertNotNull($store->fetch($url), $url);
        }
        preg_match_all('~(https://[^\s"]+) (\d+)w~', $html, $candidates, PREG_SET_ORDER);
        foreach ($candidates as [, $url, $width]) {
            self::assertSame((int) $width, getimagesizefromstring($store->fetch($url))[0], $url);
        }

        return array_map(static fn($url) => rawurldecode(basename(explode('?', $url)[0])), $addresses);
    }

    protected static function assert_bucket_has_recorded_files(Store $store, int $id): void
    {
        $lengths = [];
        foreach ($store->keys() as $key) {
            $lengths[basename($key)] = strlen($store->get($key));
        }
        self::assertNull(Status::failure($id));
        self::assertNotSame([], preg_grep('/\.avif$/', array_keys(self::recorded_files($id))));
        self::assertSame([], array_diff_assoc(self::recorded_files($id), $lengths));
    }

    /** @return list<string> */
    protected static function extra_widths(int $id): array
    {
        $files = array_column(wp_get_attachment_metadata($id)['ferrotype_renditions'], 'file');
        self::assertNotSame([], $files);

        return $files;
    }

    /** What cron does after the plugin is updated, and then daily. */
    protected static function check_bucket(): void
    {
        do_action('ferrotype_check_bucket');
    }
}
