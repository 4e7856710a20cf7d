<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Progress\Receipt;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Tests\Support\Animation;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\RecordsTestCase;
use Ferrotype\Tests\Support\Site;

use function Ferrotype\image;

/**
 * An animation's copies are copies like any other.
 *
 * @group slow
 */
final class AnimationsTest extends RecordsTestCase
{
    public function test_only_the_original_gets_a_copy_and_only_its_image_offers_it(): void
    {
        foreach ([Animation::film(), Fixture::animation('film.png')] as $path) {
            $id = self::upload_fully($path);
            $copy = self::file_of($id, 'full', 'image/webp');

            self::assertCount(3, Animation::from_bytes(file_get_contents($copy))->delays);
            self::assertSame([basename($copy)], self::offered($id));
            self::assertStringContainsString(basename($copy), image($id, 100));
            self::assertStringEndsWith(basename(self::file_of($id, 'medium')), self::img($id, 'medium')['src']);
        }
        self::assertSame(['film-gif.webp', 'film-png.webp'], self::copies());
    }

    public function test_a_page_asks_for_its_width_and_pruning_and_deleting_know_the_files(): void
    {
        $id = self::upload_fully(Animation::film());
        $narrow = static fn(): array => self::offered($id, 'style="width:100px"');
        $narrow();
        self::run_queue();

        $copies = ['film-gif-112w.webp', 'film-gif-208w.webp', 'film-gif-304w.webp', 'film-gif.webp'];
        self::assertEqualsCanonicalizing($copies, $narrow());
        self::assertSame(
            [112, 84],
            Animation::from_bytes(file_get_contents(self::uploads_path($copies[0])))
                ->frame(2)
                ->size(),
        );
        Site::main()->wp('ferrotype', 'prune', '--delete', '--yes')->output();
        self::assertSame($copies, self::copies());
        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_lost_or_outdated_copy_is_not_offered_and_is_made_again(): void
    {
        $id = self::upload_fully(Animation::film());
        $copy = self::file_of($id, 'full', 'image/webp');

        foreach ([
            static fn() => unlink($copy),
            static fn() => copy(Animation::film(frames: 2), get_attached_file($id)),
        ] as $nth => $harm) {
            $harm();
            self::assertSame([], self::offered($id));
            self::run_queue();
            self::assertSame(['film-gif.webp'], self::offered($id));
            self::assertCount(3 - $nth, Animation::from_bytes(file_get_contents($copy))->delays);
        }
    }

    public function test_one_that_the_first_release_marked_gets_its_copy(): void
    {
        update_option('ferrotype', ['formats' => []]);
        $id = self::upload_fully(Animation::film());
        self::assertSame([], self::copies());
        delete_option('ferrotype');
        $manifest = array_intersect_key(
            get_post_meta($id, Manifest::KEY, true),
            array_flip(['source', 'appearance', 'sizes']),
        );
        update_post_meta($id, Manifest::KEY, ['version' => 1] + $manifest);
        delete_post_meta($id, Receipt::KEY);

        self::offered($id);
        self::run_queue();

        self::assertSame(['film-gif.webp'], self::offered($id));
    }

    public function test_the_column_says_why_one_has_none(): void
    {
        $reasons = [
            Animation::blinking(8, 8, 1001) => 'Its animation has too many frames or pixels to convert',
            Animation::blinking(8, 8, 2) => 'No copy came out smaller',
            substr(file_get_contents(Animation::film()), 0, -2000) => 'Its animation cannot be converted',
        ];
        foreach ($reasons as $bytes => $reason) {
            $id = self::upload_fully(Fixture::from_bytes($bytes, 'a.gif'));
            self::assertSame("No AVIF or WebP copies: {$reason}", self::column($id));
        }
        // WordPress's scaled file is a still, and that is what its pages show.
        add_filter('big_image_size_threshold', static fn() => 320);
        self::upload_fully(Animation::film());

        self::assertSame([], self::copies());
    }

    public function test_another_plugins_copy_is_not_taken_to_move(): void
    {
        $id = self::upload(Fixture::animation('a.png'));
        copy(Fixture::save(new \Imagick(get_attached_file($id)), 'a.webp'), self::uploads_path('still.webp'));
        $metadata = wp_get_attachment_metadata($id);
        wp_update_attachment_metadata($id, ['sources' => ['image/webp' => ['file' => 'still.webp']]] + $metadata);
        self::run_queue();

        self::assertSame([], self::offered($id));
    }

    /** @return list<string> */
    private static function copies(): array
    {
        return array_values(preg_grep('/\.(webp|avif)$/', self::uploaded_files()));
    }

    /** @return array{src: string, srcset: ?string} Of the image, in an image block. */
    private static function img(int $id, string $size, string $attributes = ''): array
    {
        self::start_page_view();
        $address = wp_get_attachment_image_url($id, $size);
        $html = "<figure class=\"wp-block-image\"><img src=\"{$address}\" class=\"wp-image-{$id}\" {$attributes}></figure>";

        $tags = new \WP_HTML_Tag_Processor(self::render($html));
        $tags->next_tag('img');

        return ['src' => $tags->get_attribute('src'), 'srcset' => $tags->get_attribute('srcset')];
    }

    /** @return list<string> The names in the `srcset` of the whole picture. */
    private static function offered(int $id, string $attributes = ''): array
    {
        preg_match_all('~[^/ ]+\.\w+(?= |$)~', self::img($id, 'full', $attributes)['srcset'] ?? '', $names);

        return $names[0];
    }
}
