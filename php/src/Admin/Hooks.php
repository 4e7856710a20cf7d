<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        FocalPointField::register();
        Check\Hooks::register();
        add_action('rest_api_init', BulkRoutes::register(...), 10, 0);
        if (!is_admin()) {
            return;
        }
        add_action('admin_menu', BulkPage::add_to_menu(...), 10, 0);
        add_action('load-upload.php', self::extend_media_library(...), 10, 0);
    }

    private static function extend_media_library(): void
    {
        add_filter('manage_media_columns', MediaColumn::add(...));
        add_action('manage_media_custom_column', MediaColumn::show(...), 10, 2);
        add_action('admin_enqueue_scripts', MediaColumn::add_style(...), 10, 0);
        add_filter('media_row_actions', RegenerateAction::add_to_row(...), 10, 2);
        add_filter('bulk_actions-upload', RegenerateAction::add_to_menu(...));
        add_filter('handle_bulk_actions-upload', RegenerateAction::handle(...), 10, 3);
        add_filter('removable_query_args', RegenerateAction::add_removable_arguments(...));
        add_action('admin_notices', RegenerateAction::show_notices(...), 10, 0);
    }
}
