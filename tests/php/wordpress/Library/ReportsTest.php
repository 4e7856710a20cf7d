<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Health\Copies;
use Ferrotype\Tests\Support\Animation;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Outsiders;
use Ferrotype\Tests\Support\RecordsTestCase;
use Ferrotype\Tests\Support\Site;

/**
 * `status`, the library's column and `doctor` tell what visitors get.
 *
 * @group wordpress-7.1
 */
final class ReportsTest extends RecordsTestCase
{
    public function test_each_of_them_looks_at_the_disk_first(): void
    {
        $id = self::optimised();
        $damage = static function () use ($id): void {
            self::run_queue();
            self::assertStringContainsString('% smaller', self::column($id));
            unlink(self::uploads_path('photo-120x90-jpg.avif'));
        };

        $damage();
        self::assertSame(100, self::status('--quick')['percent']);
        self::assertSame([0, 1], array_values(wp_array_slice_assoc(self::status(), ['percent', 'queued'])));
        $damage();
        self::assertStringEndsWith('Queued for more copies', self::column($id));
        $damage();
        self::assertSame('warning', self::copies_check()['level']);
    }

    public function test_a_run_that_dies_before_it_notes_its_savings_is_finished_later(): void
    {
        $id = self::optimised();
        update_option('ferrotype', ['quality' => 50]);
        $kill = "--exec=WP_CLI::add_wp_hook('update_post_meta', fn(\$_row, \$_id, \$key) => \$key === '_ferrotype_saved' && posix_kill(getmypid(), 9), 10, 3);";

        self::assertNotSame(0, Site::main()->wp($kill, 'ferrotype', 'regenerate', $id)->exit_code);
        self::assertStringEndsWith('Queued for more copies', self::column($id));
    }

    public function test_they_say_why_an_image_has_no_copies(): void
    {
        update_option('ferrotype', ['exclusions' => ['print-']]);
        $ids = [
            'Its animation has too many frames or pixels to convert' => self::upload_fully(Fixture::from_bytes(
                Animation::blinking(8, 8, 1001),
                'a.gif',
            )),
            'It is excluded in the settings' => self::upload_fully(self::picture(), 'print-me.jpg'),
            'No copy came out smaller' => self::upload_fully(Fixture::save(Drawing::flat('red', 8, 8), 'dot.gif')),
        ];
        foreach ($ids as $reason => $id) {
            self::assertSame("No AVIF or WebP copies: {$reason}", self::column($id));
        }
        self::assertEquals($ids, array_column(self::status('--without-copies'), 'id', 'cause'));

        add_filter('ferrotype_can_publish_files', '__return_false');
        $elsewhere = self::upload_fully(self::picture());
        self::assertStringStartsWith('Not optimised: It is served from another host', self::column($elsewhere));
        $status = self::status('--quick');
        self::assertSame(75, $status['percent']);
        self::assertEquals(
            ['too-long' => 1, 'excluded' => 1, 'not-smaller' => 1, 'unpublished' => 1],
            $status['without_copies'],
        );

        $finding = Copies::check();
        self::assertStringEndsWith('which would not get the copies (1 image).', $finding->detail);
        self::assertStringContainsString('ask whoever set up your CDN', $finding->cure);

        // The command's own process has no such filter.
        self::assertSame(1, self::status()['queued']);
    }

    public function test_a_folder_that_refuses_avif_is_named_and_pages_do_without_until_it_is_mended(): void
    {
        [$open, $guarded] = [self::optimised(1), self::optimised(2, 'sold.jpg')];
        Outsiders::move($guarded, 'shop');
        self::run_queue();
        $rules = self::uploads_path('rules.php');
        $serve = static fn(string $refused) => file_put_contents(
            $rules,
            "<?php http_response_code(preg_match('{$refused}', \$_GET['file']) ? 403 : 200);",
        );
        update_option('upload_url_path', wp_upload_dir()['baseurl'] . '/rules.php?file=');

        $serve('~shop/.*avif$~');
        $finding = self::copies_check();
        self::assertSame('problem', $finding['level']);
        self::assertStringContainsString('uploads/shop (HTTP 403)', $finding['detail']);
        self::assertSame(50, self::status()['percent']);
        self::assertStringContainsString('The web server refuses', self::column($guarded));
        delete_option('upload_url_path');
        self::assertSame([4, 0], [count(self::linked_copies($open)), count(self::linked_copies($guarded))]);

        self::assertSame('good', self::copies_check()['level']);
        self::assertCount(4, self::linked_copies($guarded));

        // A password on the whole site says nothing about formats.
        update_option('upload_url_path', wp_upload_dir()['baseurl'] . '/rules.php?file=');
        $serve('~.~');
        self::assertSame(100, self::status()['percent']);
    }

    public function test_copies_that_the_site_cannot_read_are_not_up_to_date(): void
    {
        $id = self::optimised();
        $copy = self::uploads_path('photo-120x90-jpg.avif');
        chmod($copy, 0o200);

        self::assertNotContains(basename($copy), self::linked_copies($id));
        self::assertStringContainsString('Wrote 1 files', Site::main()->wp('ferrotype', 'regenerate', $id)->output());
        self::assertContains(basename($copy), self::linked_copies($id));
    }

    private static function copies_check(): array
    {
        return json_decode(Site::main()->wp('ferrotype', 'doctor', '--format=json')->stdout, true)['copies'];
    }
}
