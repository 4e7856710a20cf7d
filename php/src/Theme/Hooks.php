<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

use Ferrotype\Plugin\Delivery\Queries;

/**
 * The theme functions. They are there even without an engine, so that no template fails.
 *
 * @internal
 */
final class Hooks
{
    public static function register(): void
    {
        require_once __DIR__ . '/functions.php';
        if (!function_exists('Ferrotype\add_image_size')) {
            require_once __DIR__ . '/without-engine.php';
        }

        add_action('pre_get_posts', Queries::current()->note(...), PHP_INT_MAX);
        add_action('rest_api_init', Routes::register(...));
    }
}
