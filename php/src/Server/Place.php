<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

use const Ferrotype\Plugin\FILE;

/**
 * Where the current site's pictures and the gate are, on the disk and in the web server's eyes.
 *
 * @internal
 */
final class Place
{
    /**
     * @param string $uploads The folder on the disk.
     * @param string $folder The path of its address.
     */
    private function __construct(
        public readonly string $uploads,
        public readonly string $url,
        public readonly string $folder,
    ) {}

    public static function current(): self
    {
        $uploads = wp_get_upload_dir();
        $url = untrailingslashit($uploads['baseurl'] ?? '');

        return new self(untrailingslashit($uploads['basedir'] ?? ''), $url, self::path_of($url));
    }

    /** Unlike `FILE`, this is within the site even when the plugin's folder is a link. */
    public function gate(): string
    {
        return Records::text(constant('WP_PLUGIN_DIR')) . '/' . dirname(plugin_basename(FILE)) . '/picture.php';
    }

    /** The path of its address. */
    public function gate_path(): string
    {
        return self::path_of(plugins_url('picture.php', FILE));
    }

    /** @throws Obstacle */
    public function insist_on_usable(): void
    {
        if (!Files::is_local($this->uploads)) {
            throw new Obstacle(Fault::Offloaded);
        }
        foreach ([$this->gate(), $this->gate_path(), Tickets::root()] as $path) {
            if (preg_match('/["\\\\$%?\x00-\x1f]/', $path) === 1) {
                throw new Obstacle(Fault::OddPath, $path);
            }
        }
    }

    /** @return list<string> The `.htaccess` files that could apply to the uploads, from there up to the web root. */
    public function rule_files(): array
    {
        $files = ["{$this->uploads}/.htaccess"];
        for ($level = 1; $level <= substr_count($this->folder, '/'); $level++) {
            $files[] = dirname($this->uploads, $level) . '/.htaccess';
        }

        return Files::is_local($this->uploads) ? $files : [];
    }

    /** In a network, the server takes the site's name out of `/second/wp-content/` before it looks for a file. */
    private static function path_of(string $url): string
    {
        $path = rawurldecode(Records::text(wp_parse_url($url, PHP_URL_PATH)));
        [$site, $network] = is_multisite() ? [get_site()->path ?? '/', get_network()->path ?? '/'] : ['/', '/'];

        return str_starts_with($path, $site) ? $network . substr($path, strlen($site)) : $path;
    }
}
