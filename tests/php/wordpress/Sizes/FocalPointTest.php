<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Sizes;

use Ferrotype\Plugin\Library\Events\FocalPointChange;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\SizesTestCase;

final class FocalPointTest extends SizesTestCase
{
    public function test_crops_follow_it_under_new_names(): void
    {
        add_image_size('anchored', 120, 120, ['right', 'top']);
        $id = self::upload(self::stripes());
        self::want($id, 100, 100, 'focal');
        self::run_queue();
        $names = [self::file_of($id, 'thumbnail'), self::renditions($id)[0]['file']];

        foreach (['red' => [0.1, 0.5], 'blue' => [0.9, 0.5]] as $stripe => $point) {
            FocalPointChange::apply($id, $point);
            self::assertSame([], self::renditions($id));
            self::run_queue();

            self::assertSame($stripe, self::stripe_in(self::file_of($id, 'thumbnail')));
            self::assertSame($stripe, self::stripe_in(self::file_of($id, 'thumbnail', 'image/avif')));
            self::assertSame(['focal' => $stripe], self::stripes_by_crop($id));
            self::assertSame('blue', self::stripe_in(self::file_of($id, 'anchored')));
            array_push($names, self::file_of($id, 'thumbnail'), self::renditions($id)[0]['file']);
        }
        self::assertSame($names, array_unique($names));
        self::assertSame([], Batch::complete($id, new Scope(sizes: true))->files);

        FocalPointChange::apply($id, null);
        self::run_queue();
        self::assertSame($names[0], self::file_of($id, 'thumbnail'));
        self::assertSame(['focal' => 'green'], self::stripes_by_crop($id));

        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }

    public function test_a_post_that_names_the_old_crop_shows_the_new(): void
    {
        $id = self::upload_fully(self::stripes());
        $content = '<img src="' . wp_get_attachment_image_url($id, 'thumbnail') . "\" class=\"wp-image-{$id}\">";
        FocalPointChange::apply($id, [0.1, 0.5]);
        self::run_queue();

        $html = self::render($content);
        self::assertStringContainsString('stripes-at0-0-150x150.jpg', $html);
        self::assertStringContainsString('stripes-at0-0-150x150-jpg.avif', $html);
        self::assertStringNotContainsString('stripes-150x150', $html);
    }

    public function test_responsive_pics_point_counts_until_it_is_cleared_also_in_cores_regeneration(): void
    {
        $id = self::upload(self::stripes());
        update_post_meta($id, 'responsive_pics_focal_point', ['x' => '85', 'y' => 20.5]);
        self::assertSame([0.85, 0.205], FocalPoint::of($id));

        $metadata = wp_generate_attachment_metadata($id, get_attached_file($id));
        self::assertSame('blue', self::stripe_in($metadata['sizes']['thumbnail']['file']));

        FocalPointChange::apply($id, null);
        self::assertNull(FocalPoint::of($id));
    }

    /** @dataProvider edits */
    public function test_it_stays_on_its_subject_through_an_edit_and_a_restore(
        array $history,
        ?array $after,
        string $stripe,
    ): void {
        $id = self::upload(self::stripes());
        FocalPointChange::apply($id, [0.1, 0.2]);
        self::run_queue();

        self::edit($id, $history);
        self::assertSame($after, FocalPoint::of($id));
        self::assertSame($stripe, self::stripe_in(self::file_of($id, 'thumbnail')));

        wp_restore_image($id);
        self::assertSame([0.1, 0.2], FocalPoint::of($id));
        self::assertSame('red', self::stripe_in(self::file_of($id, 'thumbnail')));
    }

    public static function edits(): array
    {
        return [
            'a quarter turn to the left' => [[['r' => 90]], [0.2, 0.9], 'red'],
            'a mirror' => [[['f' => 2]], [0.9, 0.2], 'red'],
            'a crop around it' => [
                [['c' => ['x' => 0, 'y' => 0, 'w' => 450, 'h' => 300, 'r' => 1]]],
                [0.2, 0.2],
                'red',
            ],
            'a crop without it' => [[['c' => ['x' => 500, 'y' => 0, 'w' => 400, 'h' => 300, 'r' => 1]]], null, 'blue'],
        ];
    }

    public function test_sharers_get_it_too(): void
    {
        $id = self::upload_fully(self::stripes());
        $sharer = self::sharer_of($id);
        FocalPointChange::apply($sharer, [0.9, 0.5]);
        self::run_queue();

        self::assertSame([0.9, 0.5], FocalPoint::of($id));
        self::assertSame('blue', self::stripe_in(self::file_of($id, 'thumbnail')));
    }

    public function test_the_field_is_saved_only_for_those_who_may_edit_and_only_for_the_picture_shown(): void
    {
        $id = self::upload(self::stripes());
        $send = static fn(array $field) => apply_filters(
            'attachment_fields_to_save',
            ['ID' => $id],
            [
                'ferrotype_focal_point' => $field + ['file' => 'stripes.jpg', 'x' => '250', 'y' => '12.34'],
            ],
        );

        $send([]);
        wp_set_current_user(1);
        $send(['file' => 'stripes-e1700000000000.jpg']);
        $send(['x' => ['1']]);
        self::assertNull(FocalPoint::of($id));

        $send([]);
        self::assertSame([1.0, 0.123], FocalPoint::of($id));
    }

    public function test_auto_crops_around_the_subject(): void
    {
        $image = imagecreatefromjpeg(self::resized_photo('aitzgorri', 900, 300));
        imagefilledellipse($image, 720, 150, 130, 130, 0xEE_1111);
        imagejpeg($image, $path = self::temp_directory() . '/ball.jpg');
        $id = self::upload($path);
        self::want($id, 100, 100, 'auto');
        self::run_queue();

        $crop = imagecreatefromjpeg(self::uploads_path(array_column(self::renditions($id), 'file', 'crop')['auto']));
        self::assertGreaterThan(200, imagecolorat($crop, 50, 50) >> 16);
        self::assertLessThan(60, imagecolorat($crop, 50, 50) & 0xFF);
    }
}
