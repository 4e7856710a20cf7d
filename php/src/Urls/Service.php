<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Urls;

use Ferrotype\FileException;
use Ferrotype\Plugin\Engine\Constants;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;
use WP_Filesystem_Direct;

use const Ferrotype\Plugin\FILE;

/**
 * Keeps the image service's folder true to the site: the endpoint reads that instead of the database.
 *
 * @internal
 */
final class Service
{
    private const KEY_OPTION = 'ferrotype_service_key';

    public static function storage(): string
    {
        return Endpoint::storage(WP_PLUGIN_DIR);
    }

    /**
     * On the site's own host. At the root of a network one server rule covers every site, but without that rule the
     * main site gets the request, and can answer only if it has the plugin too.
     */
    public static function url(): string
    {
        $home = set_url_scheme((string) get_option('home'));
        $network = is_multisite() ? get_network() : null;
        if ($network !== null && self::is_active_on_main_site()) {
            $home = (string) preg_replace('~^(\w+://[^/]+).*~', '$1', $home) . $network->path;
        }

        return untrailingslashit($home) . Endpoint::PATH . get_current_blog_id();
    }

    public static function key(Settings $settings): string
    {
        $key = $settings->url_key ?: (string) get_option(self::KEY_OPTION);
        if ($key === '') {
            $key = bin2hex(random_bytes(20));
            update_option(self::KEY_OPTION, $key, autoload: true);
        }

        return $key;
    }

    /**
     * Writes the site's key and uploads folder for the endpoint, and tells whether that can serve the site. It is called
     * before URLs are printed, so a site that was moved or copied mends itself.
     */
    public static function publish(Settings $settings): bool
    {
        $uploads = wp_get_upload_dir()['basedir'] ?? '';
        if (!Files::is_local($uploads)) {
            return false;
        }
        $site = ['key' => self::key($settings), 'uploads' => $uploads];
        $content = "<?php exit(); ?>\n" . (string) wp_json_encode($site);
        $files = [
            self::storage() . Endpoint::CONSTANTS => Constants::export(),
            self::site_file(get_current_blog_id()) => $content,
        ];
        try {
            foreach ($files as $file => $wanted) {
                if (!is_readable($file) || Files::read($file) !== $wanted) {
                    Files::write([self::storage() . '/.htaccess' => "Require all denied\n", $file => $wanted]);
                }
            }
        } catch (FileException) {
            return false;
        }

        return wp_is_writable(self::storage());
    }

    /** Stops serving a site. The folder goes with the last one. */
    public static function withdraw(int $site_id): void
    {
        self::delete(self::site_file($site_id));
        if (!glob(self::storage() . '/.ht.site-*.php')) {
            self::delete(self::storage());
        }
    }

    /** Removes all that the service has stored for the current site, and the cache. It needs no engine. */
    public static function purge(): void
    {
        delete_option(self::KEY_OPTION);
        self::delete(self::storage() . '/cache');
        self::withdraw(get_current_blog_id());
    }

    private static function is_active_on_main_site(): bool
    {
        $plugin = plugin_basename(FILE);

        return (
            isset(Records::map(get_site_option('active_sitewide_plugins'))[$plugin])
            || in_array($plugin, Records::map(get_blog_option(get_main_site_id(), 'active_plugins')), true)
        );
    }

    /** Servers refuse names that start with `.ht`. One that does not will run the file, which prints nothing. */
    private static function site_file(int $site_id): string
    {
        return self::storage() . "/.ht.site-{$site_id}.php";
    }

    private static function delete(string $path): void
    {
        if (file_exists($path)) {
            $includes = Records::text(constant('ABSPATH')) . 'wp-admin/includes';
            require_once "{$includes}/class-wp-filesystem-base.php";
            require_once "{$includes}/class-wp-filesystem-direct.php";
            (new WP_Filesystem_Direct(null))->delete($path, recursive: true);
        }
    }
}
