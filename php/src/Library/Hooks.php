<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        add_filter('big_image_size_threshold', Lifecycle::generation_starts(...), 10, 4);
        // Ahead of offloaders and optimisers, which mostly use the default priority.
        add_filter('wp_generate_attachment_metadata', Lifecycle::generated(...), 9, 3);
        add_filter('wp_update_attachment_metadata', Lifecycle::saving(...), 9, 2);
        add_action('delete_attachment', Deletion::attachment_goes(...));
        add_filter('wp_delete_file', Deletion::spare_shared_file(...));
    }
}
