<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Storage\Records;
use WP_CLI;

/** @internal */
final class Network
{
    /**
     * Each site gets a process of its own: switching sites would not load its theme, which registers its sizes.
     * Exits with 1 if the command fails on any.
     */
    public static function repeat_on_each_site(): void
    {
        /** @var list<string> $arguments */
        $arguments = $GLOBALS['argv'];
        $command = [
            WP_CLI\Utils\get_php_binary(),
            ...(preg_grep('/^--network(=|$)/', $arguments, PREG_GREP_INVERT) ?: []),
            '--yes',
        ];
        $failed = [];
        /** @var list<int> $sites */
        $sites = get_sites(['fields' => 'ids', 'number' => 0, 'deleted' => 0, 'archived' => 0, 'spam' => 0]);
        foreach (array_filter($sites, self::has_plugin(...)) as $site) {
            $url = get_site_url($site);
            WP_CLI::log("{$url}:");
            // WP-CLI's own launcher gives either live output or the exit code.
            $pipes = [];
            $process = proc_open([...$command, "--url={$url}"], [], $pipes);
            if ($process === false || proc_close($process) !== 0) {
                $failed[] = $url;
            }
        }
        if ($failed !== []) {
            WP_CLI::error('Failed on ' . implode(', ', $failed) . '.');
        }
    }

    private static function has_plugin(int $site): bool
    {
        $plugin = plugin_basename(\Ferrotype\Plugin\FILE);
        $is_active_on = static fn(int $site): bool => in_array(
            $plugin,
            Records::map(get_blog_option($site, 'active_plugins')),
            true,
        );

        // Where it runs without being one of this site's plugins, it is network-wide or must-use.
        return $is_active_on($site) || !$is_active_on(get_current_blog_id()) || is_plugin_active_for_network($plugin);
    }
}
