<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Sizes;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\SizesTestCase;

final class ExtraWidthsTest extends SizesTestCase
{
    public function test_a_detailed_picture_gets_widths_in_an_image_block_and_a_plain_one_none(): void
    {
        $id = self::upload_fully(self::small_photo());
        $renditions = self::renditions($id);
        self::assertNotEmpty($renditions);
        self::assertLessThanOrEqual(3, count($renditions));

        $image = sprintf('<img src="%s" class="wp-image-%d">', wp_get_attachment_url($id), $id);
        $in_block = self::render("<figure class=\"wp-block-image\">{$image}</figure>");
        foreach ($renditions as ['file' => $file, 'width' => $width, 'sources' => $sources]) {
            self::assertStringContainsString("{$sources['image/avif']['file']} {$width}w", $in_block);
            self::assertStringNotContainsString(" {$width}w", self::render("<div class=\"card\">{$image}</div>"));
            self::assertStringNotContainsString($file, wp_get_attachment_image_srcset($id, 'medium'));
        }
        self::assertSame([], self::renditions(self::upload_fully(self::stripes())));
    }

    public function test_a_crop_never_joins_the_srcset_of_another(): void
    {
        $id = self::upload(self::stripes());
        self::want($id, 200, 200, 'anchor:0,0');
        self::run_queue();
        $address = wp_get_attachment_image_url($id, 'thumbnail');

        foreach (['', " class=\"wp-image-{$id}\""] as $class) {
            self::assertStringNotContainsString('200x200', self::render("<img src=\"{$address}\"{$class}>"));
        }
    }

    public function test_the_setting_switches_them_off(): void
    {
        update_option('ferrotype', ['extra_widths' => false]);

        self::assertSame([], self::renditions(self::upload_fully(self::small_photo())));
    }

    public function test_one_run_makes_new_sizes_and_the_widths_between_and_a_second_writes_nothing(): void
    {
        update_option('ferrotype', ['formats' => [], 'disabled_sizes' => ['medium', 'medium_large']]);
        $id = self::upload_fully(self::small_photo());
        self::assertSame([], self::renditions($id));
        update_option('ferrotype', ['formats' => []]);
        $regenerate = static fn() => Batch::complete($id, new Scope(sizes: true));

        $reported = $regenerate()->files;
        self::assertContains(self::renditions($id)[0]['file'], $reported);
        self::assertSame([], self::writes_of($regenerate));
    }
}
