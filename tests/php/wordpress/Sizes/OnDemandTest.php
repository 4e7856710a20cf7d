<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Sizes;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\SizesTestCase;

use function Ferrotype\add_image_size;
use function Ferrotype\get_image_sizes;

final class OnDemandTest extends SizesTestCase
{
    public function test_a_size_is_made_only_once_it_is_used(): void
    {
        add_image_size('card', 200, 120, true, ['on_demand' => true, 'densities' => [2, 3]]);
        $id = self::upload_fully(self::stripes());
        self::edit($id, [['r' => 180]]);
        Batch::complete($id, new Scope(sizes: true));
        self::run_queue();
        self::assertSame([], self::cards($id));
        self::assertSame([], wp_get_missing_image_subsizes($id));

        [$address, $width, $height] = wp_get_attachment_image_src($id, 'card');
        self::assertSame([wp_get_attachment_image_url($id, 'medium_large'), 200, 67], [$address, $width, $height]);
        self::assertStringContainsString('aspect-ratio:200/120;object-fit:cover', wp_get_attachment_image($id, 'card'));
        self::assertSame([], self::writes_of(static fn() => image_downsize($id, 'card')));
        self::run_queue();

        // The picture is too low for three times the size.
        self::assertSame(['card', 'card@2x'], self::cards($id));
        self::assertSame([400, 240], array_slice(wp_get_attachment_image_src($id, 'card@2x'), 1, 2));
        self::assertMatchesRegularExpression('/-200x120\.jpg 200w, \S+-400x240\.jpg 400w"/', wp_get_attachment_image(
            $id,
            'card',
        ));
        self::assertStringNotContainsString('object-fit', wp_get_attachment_image($id, 'card'));
        self::assertFalse(Jobs::has($id));
    }

    public function test_variants_of_an_ordinary_size_are_made_at_upload_or_when_an_older_picture_uses_it(): void
    {
        add_image_size('card', 200);
        $older = self::upload_fully(self::stripes());
        add_image_size('card', 200, options: ['densities' => [1.5]]);
        self::assertSame(['card', 'card@1.5x'], self::cards(self::upload(self::stripes())));

        wp_get_attachment_image_src($older, 'card');
        self::run_queue();
        self::assertSame(['card', 'card@1.5x'], self::cards($older));
        self::assertSame(
            ['width' => 300, 'height' => 0, 'crop' => false, 'variant_of' => 'card'],
            get_image_sizes()['card@1.5x'],
        );
    }

    public function test_a_label_is_offered_and_browsing_the_library_queues_nothing(): void
    {
        add_image_size('card', 200, options: ['label' => 'Card', 'densities' => [2]]);
        add_image_size('hero', 500, options: ['label' => 'Hero', 'on_demand' => true]);
        $id = self::upload_fully(self::stripes());
        wp_set_current_user(1);
        set_current_screen('upload');

        $menu = array_column(get_default_block_editor_settings()['imageSizes'], 'name', 'slug');
        self::assertSame(['card' => 'Card', 'hero' => 'Hero'], array_slice($menu, -2));
        self::assertSame(
            ['thumbnail', 'medium', 'card', 'full'],
            array_keys(wp_prepare_attachment_for_js($id)['sizes']),
        );
        self::assertFalse(Jobs::has($id));
    }

    public function test_a_size_that_is_switched_off_or_too_large_is_not_queued(): void
    {
        add_image_size('card', 200, options: ['on_demand' => true]);
        add_image_size('vast', 2000, options: ['on_demand' => true]);
        update_option('ferrotype', ['disabled_sizes' => ['card']]);
        $id = self::upload_fully(self::stripes());

        self::assertSame(wp_get_attachment_url($id), wp_get_attachment_image_url($id, 'card'));
        self::assertSame(wp_get_attachment_url($id), wp_get_attachment_image_url($id, 'vast'));
        self::assertFalse(Jobs::has($id));
    }

    /** @return list<string> */
    private static function cards(int $id): array
    {
        return array_values(preg_grep('/^card/', array_keys(wp_get_attachment_metadata($id)['sizes'])));
    }
}
