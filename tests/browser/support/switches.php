<?php

/**
 * A must-use plugin that lets a request choose how it is made, so that one site serves every comparison.
 *
 * - The header `X-Plain` leaves Ferrotype out.
 * - The parameter `theme` takes another theme.
 * - `distinct` gives each image addresses of its own. Otherwise a page of few photographs would hide faults, since
 *   browsers prefer a wider file that they already have.
 */

declare(strict_types=1);

if (isset($_SERVER['HTTP_X_PLAIN'])) {
    add_filter('option_active_plugins', static fn(array $all): array => array_diff($all, ['ferrotype/ferrotype.php']));
}
if (isset($_GET['theme'])) {
    add_filter('pre_option_template', static fn(): string => sanitize_key($_GET['theme']));
    add_filter('pre_option_stylesheet', static fn(): string => sanitize_key($_GET['theme']));
}
if (isset($_GET['distinct'])) {
    ob_start(static function (string $page): string {
        $count = 0;
        $number = static function (array $tag) use (&$count): string {
            return preg_replace('#/uploads/[^\s"]+\.(?:jpg|avif|webp)#', '$0?' . ++$count, $tag[0]);
        };

        return preg_replace_callback('/<img\s[^>]+>/', $number, $page);
    });
}
