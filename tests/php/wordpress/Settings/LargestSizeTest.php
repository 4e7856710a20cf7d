<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Settings;

use Ferrotype\Plugin\Editor\LargestSize;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Plugin\Settings;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Picture;

final class LargestSizeTest extends LibraryTestCase
{
    public function test_without_a_usable_number_it_is_cores_own(): void
    {
        foreach ([null, -1, 'wide', true, [], 1.5] as $stored) {
            self::assertSame(2560, (new Settings(['largest_size' => $stored]))->largest_size);
        }
        self::assertSame(2560, LargestSize::in_effect());
    }

    public function test_an_upload_is_scaled_to_it_and_keeps_its_original(): void
    {
        update_option('ferrotype', ['largest_size' => 320]);
        $id = self::upload(self::small_photo(400, 300), 'a.jpg');

        self::assertSame(['a-scaled.jpg', 320, 240], self::attached($id));
        self::assertFileEquals(self::small_photo(400, 300), self::uploads_path('a.jpg'));
    }

    public function test_zero_is_no_limit(): void
    {
        update_option('ferrotype', ['largest_size' => 0]);

        self::assertSame(['a.jpg', 2600, 100], self::attached(self::upload(self::small_photo(2600, 100), 'a.jpg')));
    }

    public function test_a_filter_has_the_last_word_and_is_given_the_setting(): void
    {
        update_option('ferrotype', ['largest_size' => 320]);
        add_filter('big_image_size_threshold', static fn(int $pixels) => $pixels + 40, 0);
        self::assertSame(360, LargestSize::in_effect());
        self::assertSame(
            ['a-scaled.jpg', 360, 270],
            self::attached(self::upload(self::small_photo(400, 300), 'a.jpg')),
        );

        add_filter('big_image_size_threshold', '__return_false');
        self::assertSame(0, LargestSize::in_effect());
    }

    public function test_an_older_upload_is_scaled_only_when_forced_and_keeps_every_address(): void
    {
        update_option('ferrotype', ['extra_widths' => false]);
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        $files = self::uploaded_files();
        update_option('ferrotype', ['extra_widths' => false, 'largest_size' => 320]);

        self::assertSame([], Batch::complete($id, new Scope(sizes: true))->files);

        Batch::complete($id, new Scope(sizes: true, force: true));
        self::assertSame(['a-scaled.jpg', 320, 240], self::attached($id));
        self::assertSame([], array_diff($files, self::uploaded_files()));
        self::assert_copies_are_true($id);
    }

    public function test_a_scaled_file_follows_when_forced_at_the_same_address_and_with_its_copies(): void
    {
        update_option('ferrotype', ['largest_size' => 700]);
        $id = self::upload(self::small_photo(), 'a.jpg');
        MissingSizes::add_copies([[$id, '700x525 image/avif;w=600']]);
        MissingSizes::add_extra_sizes($id, [['width' => 650, 'height' => 488, 'crop' => '']]);
        self::run_queue();
        $addresses = self::uploaded_files();
        self::assertContains('a-scaled-jpg-600w.avif', $addresses);

        foreach ([400 => [400, 300], 0 => [800, 600]] as $limit => $size) {
            update_option('ferrotype', ['largest_size' => $limit]);
            self::assertSame([], Batch::complete($id, new Scope(sizes: true))->files);

            self::assertNull(Batch::complete($id, new Scope(sizes: true, force: true))->failure);
            self::assertSame(['a-scaled.jpg', ...$size], self::attached($id));
            self::assertSame([], array_diff($addresses, self::uploaded_files()));
            self::assertSame($size[0] > 600, isset(wp_get_attachment_metadata($id)['sources']['image/avif;w=600']));
            self::assert_copies_are_true($id);
            self::assert_recorded_files_are_whole($id);
            self::assertSame([], Batch::complete($id, new Scope(sizes: true))->files);
        }
    }

    public function test_a_watermarked_scaled_file_stays(): void
    {
        update_option('ferrotype', ['largest_size' => 360]);
        $id = self::upload_fully(self::small_photo(400, 300), 'a.jpg');
        $image = new \Imagick(self::file_of($id));
        $image->compositeImage(Drawing::flat('red', 40, 40), \Imagick::COMPOSITE_OVER, 10, 10);
        $image->writeImage(self::file_of($id));
        $marked = md5_file(self::file_of($id));

        update_option('ferrotype', ['largest_size' => 320]);
        Batch::complete($id, new Scope(sizes: true, force: true));

        self::assertSame(['a-scaled.jpg', 360, 270], self::attached($id));
        self::assertSame($marked, md5_file(self::file_of($id)));
        self::assert_copies_are_true($id);
    }

    /** @return array{string, int, int} The attached file's name and dimensions, which the metadata has to agree with. */
    private static function attached(int $id): array
    {
        $metadata = wp_get_attachment_metadata($id);
        $size = Picture::open(get_attached_file($id))->size();
        self::assertSame($size, [$metadata['width'], $metadata['height']]);

        return [basename(get_attached_file($id)), ...$size];
    }
}
