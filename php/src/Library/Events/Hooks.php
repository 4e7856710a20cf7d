<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Events;

use Ferrotype\Plugin\Library\Records\Adoption;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\SparedFiles;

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
        add_filter('wp_update_attachment_metadata', Removal::picture_may_go(...), 9, 2);
        add_action('delete_attachment', Removal::attachment_goes(...));
        add_filter('wp_delete_file', SparedFiles::filter(...));

        add_filter('wxr_export_skip_postmeta', Exports::skip_in_export(...), 10, 2);
        add_filter('import_post_meta_key', Exports::skip_in_import(...));

        ExclusionChange::register();
        Offloading::register();
    }
}
