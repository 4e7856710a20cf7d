<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress;

use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Urls\Service;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\ImageService;
use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\WordPressTestCase;
use WP_HTML_Tag_Processor;

use function Ferrotype\image_url;

/** Pages whose images come from a CDN or from the site's own service. */
final class UrlSourceTest extends WordPressTestCase
{
    protected function tearDown(): void
    {
        Service::purge();
        parent::tearDown();
    }

    public function test_cdn_mode_signs_every_width_of_the_attached_file(): void
    {
        self::use_cdn(['url_key' => 'token', 'url_parameters' => 'auto=format,compress&txt="<b>']);
        $id = self::upload(self::resized_photo('sunset', 1200, 800), 'sea.jpg');
        $html = self::content($id, 'large');

        $path = wp_parse_url(wp_get_attachment_url($id), PHP_URL_PATH);
        $urls = self::urls($html);
        self::assertSame([1024, 300, 396, 523, 690, 911, 1200], array_keys($urls));
        foreach ($urls as $width => $url) {
            $query = "auto=format%2Ccompress&txt=%22%3Cb%3E&v=%x&w={$width}";
            self::assertStringMatchesFormat("https://demo.imgix.net{$path}?{$query}&s=%x", $url);
            [$target, $signature] = explode('&s=', substr($url, strlen('https://demo.imgix.net')));
            self::assertSame(md5("token{$target}"), $signature);
        }
        self::assertStringNotContainsString('<picture', $html);
        self::assertSame($html, apply_filters('the_content', $html));
    }

    public function test_no_local_extras_are_made_while_a_service_resizes(): void
    {
        $hosts = ['a.test' => 'b.test'];
        foreach ([['url_source' => 'cdn', 'cdn_hosts' => $hosts], ['url_source' => 'service']] as $stored) {
            self::assertSame([], (new Settings($stored))->local_formats());
            self::assertFalse((new Settings($stored))->makes_extra_sizes());
        }
        foreach ([['cdn_hosts' => $hosts], ['url_source' => 'cdn', 'cdn_hosts' => ['a.test' => '"><b>']]] as $stored) {
            self::assertSame(['image/avif'], (new Settings($stored))->local_formats());
        }
    }

    public function test_cdn_mode_makes_no_file_in_the_background_and_serves_backgrounds(): void
    {
        self::use_cdn(['embeds' => ['backgrounds']]);
        $id = self::upload(self::resized_photo('picosdeeuropa', 1200, 800), 'hills.jpg');
        $before = wp_get_attachment_metadata($id);
        do_action('ferrotype_complete_attachment', $id);
        self::assertSame($before, wp_get_attachment_metadata($id));

        $style = 'background-size:cover;background-image:url(' . wp_get_attachment_url($id) . ')';
        wp_set_current_user(1);
        $post = wp_insert_post(['post_status' => 'publish', 'post_content' => "<div style=\"{$style}\">Hills</div>"]);

        self::assertMatchesRegularExpression(
            '~image-set\(url\(\S+https://demo.imgix.net/\S+/hills.jpg\?auto=format~',
            Site::main()->fetch(get_permalink($post))->body,
        );
    }

    public function test_a_crop_is_its_own_source(): void
    {
        self::use_cdn();
        $id = self::upload(self::resized_photo('sunset', 600, 400), 'sea.jpg');

        self::assertStringMatchesFormat(
            'https://demo.imgix.net/%s/sea-150x150.jpg?auto=format&v=%x&w=150',
            self::urls(self::content($id, 'thumbnail'))[150],
        );
    }

    public function test_animations_drawings_and_unmapped_hosts_keep_their_files(): void
    {
        self::use_cdn();
        self::assertStringNotContainsString('imgix', self::content(self::upload(Fixture::animation()), 'medium'));
        $drawing = wp_insert_attachment(['post_mime_type' => 'image/svg+xml'], 'logo.svg');
        wp_update_attachment_metadata($drawing, ['file' => 'logo.svg', 'width' => 100, 'height' => 100]);
        self::assertStringEndsWith('/uploads/logo.svg', image_url($drawing, ['w' => 50]));

        self::use_cdn(['cdn_hosts' => ['bucket.test/media' => 'demo.gumlet.io']]);
        $id = self::upload(self::resized_photo('sunset', 600, 400), 'sea.jpg');
        self::assertStringNotContainsString('gumlet', self::content($id, 'medium'));
        self::assertSame(wp_get_attachment_url($id), image_url($id, ['w' => 100]));
        self::assertSame('', image_url(0));

        add_filter('wp_get_attachment_url', static fn(): string => 'https://bucket.test/media/sea.jpg');
        self::assertStringStartsWith('https://demo.gumlet.io/sea.jpg?', image_url($id));
        self::assertStringStartsWith('https://demo.gumlet.io/sea.jpg?', self::urls(self::content($id, 'medium'))[300]);
    }

    public function test_the_service_answers_every_url_of_a_page_even_without_a_server_rule(): void
    {
        update_option('ferrotype', ['url_source' => 'service']);
        $urls = self::urls(self::content(self::upload(self::resized_photo('sunset', 600, 400)), 'medium'));

        self::assertCount(4, $urls);
        foreach ($urls as $width => $url) {
            self::assertStringStartsWith(Site::main()->url . '/_ferrotype/1/', $url);
            self::assertSame($width, getimagesizefromstring(Site::main()->fetch($url)->body)[0]);
        }
        self::assertSame('', Site::main()->fetch('/wp-content/ferrotype-service/.ht.site-1.php')->body);
    }

    public function test_an_edit_changes_the_urls_and_deleting_empties_the_cache(): void
    {
        update_option('ferrotype', ['url_source' => 'service']);
        $id = self::upload(self::resized_photo('sunset', 600, 400));
        $before = image_url($id, ['w' => 100]);
        Site::main()->fetch($before);

        require_once ABSPATH . 'wp-admin/includes/image-edit.php';
        $GLOBALS['_REQUEST'] = ['history' => '[{"r":90}]', 'target' => 'all'];
        wp_save_image($id);
        $GLOBALS['_REQUEST'] = [];
        $after = image_url($id, ['w' => 100]);
        self::assertSame(150, getimagesizefromstring(Site::main()->fetch($after)->body)[1]);
        self::assertCount(2, glob(Service::storage() . '/cache/*/*'));

        wp_delete_attachment($id, true);
        self::assertSame([], glob(Service::storage() . '/cache/*/*'));
        self::assertSame([404, 404], [Site::main()->fetch($before)->status, Site::main()->fetch($after)->status]);
    }

    public function test_the_service_signs_nothing_in_a_guarded_folder(): void
    {
        update_option('ferrotype', ['url_source' => 'service']);
        $guard = static fn(array $folder): array => ['path' => "{$folder['basedir']}/paid", 'subdir' => '/paid']
        + $folder;
        add_filter('upload_dir', $guard);
        $id = self::upload(self::resized_photo('sunset', 600, 400));
        remove_filter('upload_dir', $guard);

        self::assertStringContainsString('/uploads/paid/', image_url($id));
        self::assertStringNotContainsString('_ferrotype', self::content($id, 'medium'));
    }

    public function test_the_services_folder_heals_and_goes_when_it_is_not_wanted(): void
    {
        $id = self::upload(self::resized_photo('sunset', 600, 400));
        self::assertDirectoryDoesNotExist(Service::storage());

        update_option('ferrotype', ['url_source' => 'service']);
        unlink(Service::storage() . '/.ht.site-1.php');
        $url = image_url($id);
        self::assertSame(200, Site::main()->fetch($url)->status);

        Service::purge();
        self::assertDirectoryDoesNotExist(Service::storage());
        self::assertFalse(get_option('ferrotype_service_key'));
        self::assertNotSame($url, image_url($id));

        update_option('ferrotype', ['url_source' => 'files']);
        self::assertDirectoryDoesNotExist(Service::storage());
    }

    /** @group slow */
    public function test_uninstalling_removes_the_services_folder_even_without_the_extension(): void
    {
        $service = new ImageService([]);
        self::assertDirectoryExists($service->storage);

        $service
            ->site
            ->wp_without_engine('plugin', 'uninstall', 'ferrotype', '--deactivate', '--skip-delete')
            ->output();

        clearstatcache();
        self::assertDirectoryDoesNotExist($service->storage);
    }

    public function test_pages_ask_for_device_hints_only_when_told_to(): void
    {
        foreach ([false, true] as $wanted) {
            update_option('ferrotype', ['device_hints' => $wanted]);
            $page = Site::main()->fetch('/hello-world/');

            self::assertSame($wanted, str_contains($page->headers['accept-ch'] ?? '', 'Sec-CH-Width'));
            self::assertSame($wanted, str_contains($page->body, 'ferrotype_screen='));
        }
    }

    /** @param array<string, mixed> $settings */
    private static function use_cdn(array $settings = []): void
    {
        update_option(
            'ferrotype',
            $settings + ['url_source' => 'cdn', 'cdn_hosts' => [home_url() => 'demo.imgix.net']],
        );
    }

    private static function content(int $id, string $size): string
    {
        $GLOBALS['wp_actions']['wp_head'] = 1;
        $src = wp_get_attachment_image_url($id, $size);

        return apply_filters('the_content', "<figure><img src=\"{$src}\" class=\"wp-image-{$id}\" alt=\"\"></figure>");
    }

    /** @return array<int, string> The `src`, then the candidates, by width. */
    private static function urls(string $html): array
    {
        $tags = new WP_HTML_Tag_Processor($html);
        $tags->next_tag('img');
        preg_match_all('/(\S+) (\d+)w/', $tags->get_attribute('srcset') ?? '', $candidates);
        $src = [(int) $tags->get_attribute('width') => $tags->get_attribute('src')];

        return $src + array_combine($candidates[2], $candidates[1]);
    }
}
