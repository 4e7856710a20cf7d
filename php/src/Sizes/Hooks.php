<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Sizes;

use Ferrotype\Plugin\Library\Progress\MissingSizes;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        // Late, so that sizes which other plugins add follow the focal point too.
        add_filter('intermediate_image_sizes_advanced', SizeList::for_attachment(...), 99, 3);
        add_filter('wp_get_missing_image_subsizes', SizeList::for_attachment(...), 99, 3);
        add_filter('wp_save_image_editor_file', SizeList::edit_starts(...), 10, 5);
        add_filter('image_size_names_choose', SizeList::add_labels(...));
        add_filter('image_downsize', OnDemand::downsize(...), 99, 3);
        add_filter('wp_get_attachment_image_attributes', OnDemand::shape_box(...), 10, 3);
        add_filter('wp_content_img_tag', Srcset::follow_moved_crop(...), 9, 3);
        add_action('switch_theme', MissingSizes::forget_all(...), 10, 0);
    }
}
