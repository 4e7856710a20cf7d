<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Media;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        add_action('rest_api_init', Routes::register(...), 10, 0);
        // Page builders open the media dialog outside the admin too.
        add_filter('wp_prepare_attachment_for_js', Places::add_to_details(...), 10, 2);
        add_action('wp_enqueue_media', Places::enqueue(...), 10, 0);
        add_action('add_meta_boxes_attachment', Places::add_box(...));
        add_action('load-upload.php', self::extend_list(...), 10, 0);
    }

    private static function extend_list(): void
    {
        add_filter('manage_media_columns', Places::add_column(...));
        add_action('manage_media_custom_column', Places::show_column(...), 10, 2);
        add_action('admin_enqueue_scripts', Places::enqueue(...), 10, 0);
        add_filter('media_row_actions', RegenerateAction::add_to_row(...), 10, 2);
        add_filter('media_row_actions', ComparisonLink::add_to_row(...), 10, 2);
        add_filter('bulk_actions-upload', RegenerateAction::add_to_menu(...));
        add_filter('handle_bulk_actions-upload', RegenerateAction::handle(...), 10, 3);
        add_filter('removable_query_args', RegenerateAction::add_removable_arguments(...));
        add_action('admin_notices', RegenerateAction::show_notices(...), 10, 0);
    }
}
