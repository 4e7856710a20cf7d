<?php

/** A must-use plugin that reports what a request starts with, and then changes it as the query asks. */

declare(strict_types=1);

add_filter('wp_is_application_passwords_available', '__return_true');

if (isset($_GET['confined'])) {
    ini_set('open_basedir', dirname(ABSPATH, 2) . ':' . realpath(WP_PLUGIN_DIR . '/ferrotype'));
}

if (PHP_SAPI === 'cli' || wp_doing_cron()) {
    return;
}

header('X-Open-Basedir: ' . ini_get('open_basedir'));

// Without the extension, the functions come with the plugin.
add_action(
    'plugins_loaded',
    static function (): void {
        $engine = Ferrotype\Plugin\Engine\Engines::current();
        $max_side = (string) $engine->diagnostics()['limits']['ferrotype.max_side'];
        header('X-Inherited: ' . json_encode([array_keys(Ferrotype\get_image_sizes()), $max_side]));

        if (isset($_GET['own'])) {
            $side = 20 + ((int) $_GET['own'] % 10);
            add_image_size("own-{$_GET['own']}", $side, $side, true);
            Ferrotype\add_image_size("native-{$_GET['own']}", $side, $side);
            $engine->configure('ferrotype.max_side', (string) (5000 + $side));
        }
    },
    -1,
);

if (isset($_GET['fatal'])) {
    // Running out of memory jumps straight out of the request, with one size saved and the pixels still held.
    add_filter('wp_update_attachment_metadata', static fn(array $metadata): array|string => ($metadata['sizes'] ?? [])
        === []
            ? $metadata
            : str_repeat('x', 1 << 40));
}
