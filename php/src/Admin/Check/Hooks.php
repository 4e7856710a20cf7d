<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Check;

/**
 * The page check. The owner's browser does the measuring, with the scripts in `assets/check`.
 *
 * @internal
 */
final class Hooks
{
    public const CAPABILITY = 'manage_options';

    public static function register(): void
    {
        // The first moment at which WordPress knows the user.
        add_action('init', Load::begin(...), PHP_INT_MIN, 0);
        add_action('rest_api_init', Routes::register(...), 10, 0);
        add_action('admin_menu', Screen::add_to_menu(...), 11, 0);
    }
}
