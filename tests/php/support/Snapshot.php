<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use WP_Hook;

/** The parts of a loaded WordPress that tests change, as they were before one began. */
final class Snapshot
{
    private const GLOBALS = [
        '_wp_additional_image_sizes',
        'content_width',
        'current_screen',
        'post',
        'wp_actions',
        'wp_current_filter',
        'wp_filters',
    ];

    /** @var array<string, mixed> */
    private array $globals = [];

    /** @var array<string, WP_Hook> */
    private readonly array $hooks;

    /** @var array<string, array<string, string>> */
    private readonly array $options;

    private readonly int $user;

    private readonly int $last_post;

    public function __construct()
    {
        global $wpdb, $wp_filter;

        foreach (self::GLOBALS as $name) {
            $this->globals[$name] = $GLOBALS[$name] ?? null;
        }
        $this->hooks = array_map(static fn(WP_Hook $hook): WP_Hook => clone $hook, $wp_filter);
        $this->options = self::option_rows();
        $this->user = get_current_user_id();
        $this->last_post = (int) $wpdb->get_var("SELECT MAX(ID) FROM {$wpdb->posts}");
    }

    public function restore(): void
    {
        // Hooks go first, so that a test's own filters have no say in the rest.
        $GLOBALS['wp_filter'] = $this->hooks;
        wp_cache_flush();
        $this->delete_new_posts();
        $this->restore_options();
        wp_cache_flush();

        wp_set_current_user($this->user);
        foreach ($this->globals as $name => $value) {
            $GLOBALS[$name] = $value;
        }
    }

    /** @return array<string, array<string, string>> */
    private static function option_rows(): array
    {
        global $wpdb;

        $rows = $wpdb->get_results("SELECT option_name, option_value, autoload FROM {$wpdb->options}", ARRAY_A);

        return array_column($rows, null, 'option_name');
    }

    private function delete_new_posts(): void
    {
        global $wpdb;

        foreach ($wpdb->get_col($wpdb->prepare(
            "SELECT ID FROM {$wpdb->posts} WHERE ID > %d",
            $this->last_post,
        )) as $id) {
            wp_delete_post((int) $id, force_delete: true);
        }
    }

    private function restore_options(): void
    {
        global $wpdb;

        $current = self::option_rows();
        foreach (array_keys(array_diff_key($current, $this->options)) as $name) {
            $wpdb->delete($wpdb->options, ['option_name' => $name]);
        }
        foreach ($this->options as $name => $row) {
            if ($row !== ($current[$name] ?? null)) {
                $wpdb->replace($wpdb->options, $row);
            }
        }
    }
}
