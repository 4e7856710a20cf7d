<?php

/** A must-use plugin for test sites, which send no mail and ask nothing of other hosts. */

declare(strict_types=1);

add_filter('pre_wp_mail', '__return_true');
add_filter('pre_option_show_avatars', '__return_zero');
add_filter('pre_option_default_pingback_flag', '__return_zero');

// A blocked update check raises a warning, and a warning fails a test.
foreach (['core', 'plugins', 'themes'] as $subject) {
    remove_action('admin_init', "_maybe_update_{$subject}");
}
foreach (['wp_version_check', 'wp_update_plugins', 'wp_update_themes'] as $check) {
    foreach ([$check, 'load-plugins.php', 'load-themes.php'] as $hook) {
        remove_action($hook, $check);
    }
}

// The weekly Site Health check spends seconds on requests that are bound to fail.
add_action('wp_loaded', static fn(): bool => remove_all_actions('wp_site_health_scheduled_check'));

// These of its tests ask WordPress.org.
add_filter('site_status_tests', static function (array $tests): array {
    unset($tests['async']['background_updates'], $tests['async']['dotorg_communication']);

    return $tests;
});

// The installer would probe for pretty permalinks over HTTP; the router always serves them.
add_action('populate_options', static function (): void {
    add_option('permalink_structure', '/%postname%/');
});
