<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Sizes;

use Ferrotype\Plugin\Cleanup\Prune;
use Ferrotype\Plugin\Cleanup\Sweep;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Outsiders;
use Ferrotype\Tests\Support\RecordsTestCase;

use function Ferrotype\background;
use function Ferrotype\image;
use function Ferrotype\image_data;

/** A box of 150 pixels, for a picture whose sizes are 120, 240 and 480 wide. */
final class FittedCopiesTest extends RecordsTestCase
{
    private const FITTED = ['a-240x180-jpg-160w.avif', 'a-jpg-304w-dense.avif', 'a-jpg-480w-dense.avif'];

    public function test_a_view_asks_once_and_the_next_one_links_them(): void
    {
        $id = self::photo_upload();
        [$saved, $first] = [Status::bytes_saved($id), self::view($id)];
        self::assertSame([[], []], [self::fitted_files(), self::fitted_in($first)]);
        self::assertSame([], self::writes_of(static fn() => self::view($id)));

        self::run_queue();

        self::assertSame(self::FITTED, self::fitted_files());
        self::assertSame(self::FITTED, self::fitted_in(self::view($id)));
        self::assertSame([[160, 120], [304, 228], [480, 360]], array_map(self::size_of(...), self::FITTED));
        self::assertLessThan(
            0.9 * filesize(self::uploads_path('a-jpg.avif')),
            filesize(self::uploads_path(self::FITTED[2])),
        );
        self::assertSame($saved, Status::bytes_saved($id));
        self::assertSame([], self::writes_of(static fn() => self::view($id)));
    }

    public function test_a_wide_box_on_another_page_gets_no_dense_copy(): void
    {
        $id = self::fitted_upload();

        $wide = self::view($id, 480);

        self::assertStringContainsString('/a-jpg.avif 480w', $wide);
        self::assertStringNotContainsString('dense', $wide);
    }

    public function test_they_follow_a_watermark_at_their_own_width(): void
    {
        $id = self::fitted_upload();
        Outsiders::watermark(self::file_of($id), 50);
        self::assertSame([self::FITTED[0]], self::fitted_in(self::view($id)));

        self::run_queue();

        self::assertSame(self::FITTED, self::fitted_in(self::view($id)));
        self::assertSame([304, 228], self::size_of(self::FITTED[1]));
        self::assertEqualsWithDelta(
            self::colors(self::file_of($id)),
            self::colors(self::uploads_path(self::FITTED[1])),
            8,
        );
    }

    public function test_the_setting_withdraws_dense_copies_and_prune_takes_what_no_page_asks_for(): void
    {
        $id = self::fitted_upload();
        $prune = static fn() => (new Prune(new Sweep(false, static fn() => null)))->run();
        $prune();
        self::assertSame(self::FITTED, self::fitted_files());

        update_option('ferrotype', ['dense_copies' => false]);
        self::assertSame([self::FITTED[0]], self::fitted_in(self::view($id)));
        $prune();
        self::assertSame([self::FITTED[0]], self::fitted_files());

        MissingSizes::forget_all();
        $prune();
        self::assertSame([], self::fitted_files());
        self::assertFileExists(self::uploads_path('a-jpg.avif'));
    }

    public function test_a_screenshot_gets_no_lighter_copy_and_is_not_asked_about_again(): void
    {
        $id = self::upload_fully(
            Fixture::converted(Drawing::screenshot(), '-crop 480x360+0+0 +repage', 'a.png'),
            'a.png',
        );
        self::view($id);
        self::run_queue();

        self::assertStringContainsString('/a-png.avif 480w', self::view($id));
        self::assertSame([], self::writes_of(static fn() => self::view($id)));
    }

    public function test_a_template_gets_them_with_its_sizes_where_the_layout_bounds_the_box(): void
    {
        $id = self::photo_upload();
        $square = static fn(array $options = []): string => image($id, 170, $options + ['ratio' => 1]);
        self::assertSame([], self::fitted_in($square() . image($id, '0:100, 300:xs-4-full')));

        self::run_queue();

        $dense = ['a-at125-0-340x340-jpg-340w-dense.avif'];
        self::assertSame([$dense, $dense], [self::fitted_files(), self::fitted_in($square())]);
        self::assertMatchesRegularExpression('/170x170-jpg\.avif 1x, \S+-dense\.avif 2x"/', $square());
        self::assertSame($dense, self::fitted_in(image_data($id, 170, [
            'ratio' => 1,
        ])['variants'][0]['sources'][0]['srcset']));
        self::assertSame([], self::writes_of($square));
        foreach ([
            ['densities' => [2]],
            ['attributes' => ['width' => 340]],
            ['attributes' => ['data-zoom' => true]],
        ] as $options) {
            self::assertSame([], self::fitted_in($square($options)));
        }
        self::assertSame([], self::fitted_in(background($id, 170, ['ratio' => 1])));
        update_option('ferrotype', ['dense_copies' => false]);
        self::assertSame([], self::fitted_in($square()));
    }

    public function test_they_leave_room_for_a_templates_crops(): void
    {
        add_filter('ferrotype_max_renditions', static fn(): int => 2);
        $id = self::photo_upload();
        self::view($id);

        image($id, 100, ['ratio' => 1]);

        self::assertCount(2, array_merge(...array_values(MissingSizes::copies($id))));
        self::assertCount(2, MissingSizes::extra_sizes($id));
    }

    private static function photo_upload(): int
    {
        return self::upload_fully(self::resized_photo('Kleiber', 480, 360), 'a.jpg');
    }

    private static function fitted_upload(): int
    {
        $id = self::photo_upload();
        self::view($id);
        self::run_queue();

        return $id;
    }

    private static function view(int $id, int $box = 150): string
    {
        self::start_page_view();

        return self::render(sprintf(
            '<figure class="wp-block-image"><img src="%s" class="wp-image-%d" style="width:%dpx"></figure>',
            wp_get_attachment_url($id),
            $id,
            $box,
        ));
    }

    /** @return list<string> */
    private static function fitted_files(): array
    {
        return self::fitted_in(implode(' ', self::all_files()));
    }

    /** @return list<string> */
    private static function fitted_in(string $text): array
    {
        preg_match_all('/a-[\w-]+-\d+w(?:-dense)?\.avif/', $text, $found);
        sort($found[0]);

        return $found[0];
    }

    /** @return list<int> */
    private static function size_of(string $file): array
    {
        return array_slice(getimagesize(self::uploads_path($file)), 0, 2);
    }
}
