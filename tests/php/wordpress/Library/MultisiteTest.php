<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;

final class MultisiteTest extends LibraryTestCase
{
    public function test_each_site_has_its_own_settings_queue_and_files(): void
    {
        $network = Site::create(['MULTISITE' => 'on']);
        $network->wp('site', 'create', '--slug=second')->output();
        $first = static fn(...$arguments) => $network->wp(...$arguments)->output();
        $second = static fn(...$arguments) => $network->wp("--url={$network->url}/second/", ...$arguments)->output();
        $medium = static fn($wp, $id) => json_decode(
            $wp('post', 'meta', 'get', $id, '_wp_attachment_metadata', '--format=json'),
            true,
        )['sizes']['medium'];
        $second('option', 'update', 'ferrotype', '{"formats":["webp"]}', '--format=json');
        $ids = array_map(static fn($wp) => $wp(
            'media',
            'import',
            self::small_photo(400, 300),
            '--porcelain',
        ), [$first, $second]);

        $first('cron', 'event', 'run', 'ferrotype_run_queue');
        self::assertSame(['image/jpeg', 'image/avif'], array_keys($medium($first, $ids[0])['sources']));
        self::assertArrayNotHasKey('sources', $medium($second, $ids[1]));

        $second('option', 'update', 'medium_size_w', 200);
        self::assertSame(2, substr_count($first('ferrotype', 'regenerate', '--network', '--yes'), 'Success:'));
        self::assertSame([300, 200], [$medium($first, $ids[0])['width'], $medium($second, $ids[1])['width']]);
        self::assertSame(['image/jpeg', 'image/webp'], array_keys($medium($second, $ids[1])['sources']));

        // The second site's image has the name of the first's, and here its ID too.
        $shown = <<<PHP
            switch_to_blog(2);
            \$theirs = wp_get_attachment_image_url({$ids[1]}, 'medium');
            restore_current_blog();
            foreach ([wp_get_attachment_image_url({$ids[0]}, 'medium'), \$theirs] as \$url) {
                \$page = Ferrotype\Plugin\Engine\Engines::current()->parse_page("<img src='\$url' class='wp-image-{$ids[0]}'>", []);
                Ferrotype\Plugin\Delivery\Attachments::supply(\$page);
                echo count(\$page->matches());
            }
            PHP;
        self::assertSame('10', $first('eval', $shown));

        $files = static fn() => glob("{$network->directory}/wordpress/wp-content/uploads/sites/2/*/*/*");
        self::assertNotEmpty($files());
        $second('post', 'delete', $ids[1], '--force');
        self::assertSame([], $files());
    }
}
