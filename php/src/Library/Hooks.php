<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use const Ferrotype\Plugin\FILE;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        add_filter('big_image_size_threshold', Lifecycle::generation_starts(...), 10, 4);
        // Ahead of offloaders and optimisers, which mostly use the default priority.
        add_filter('wp_generate_attachment_metadata', Lifecycle::generated(...), 9, 3);
        add_filter('wp_update_attachment_metadata', Lifecycle::saving(...), 9, 2);
        add_filter('update_attached_file', Adoption::before_move(...), 9, 2);
        add_filter('wp_update_attachment_metadata', Deletion::picture_may_go(...), 9, 2);
        add_action('delete_attachment', Deletion::attachment_goes(...));
        add_filter('wp_delete_file', Deletion::spare_shared_file(...));

        add_filter('wxr_export_skip_postmeta', Travel::skip_in_export(...), 10, 2);
        add_filter('import_post_meta_key', Travel::skip_in_import(...));

        add_action(Audit::HOOK, Audit::run_scheduled(...), 10, 0);
        // Core runs this once a day on every site.
        add_action('wp_scheduled_delete', Audit::schedule(...), 10, 0);
        register_activation_hook(FILE, Audit::activated(...));
        register_deactivation_hook(FILE, Audit::cancel(...));
    }
}
