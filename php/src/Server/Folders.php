<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Storage\Files;

/**
 * Makes and deletes folders of our own.
 *
 * @internal
 */
final class Folders
{
    /** What root makes under WP-CLI goes to the owner of the folder above, so that the web server's PHP can write there. */
    public static function make(string $folder): void
    {
        if (is_dir($folder) || $folder === dirname($folder)) {
            return;
        }
        $parent = dirname($folder);
        self::make($parent);
        if (wp_mkdir_p($folder)) {
            Files::hand_over($folder, $parent);
        }
    }

    /** With all that is in it but for one entry. Links are not followed. */
    public static function delete(string $folder, ?string $spared = null): void
    {
        if (!is_dir($folder) || is_link($folder) || !wp_is_writable($folder)) {
            return;
        }
        foreach (array_diff(scandir($folder) ?: [], ['.', '..', $spared ?? '.']) as $name) {
            is_dir("{$folder}/{$name}") ? self::delete("{$folder}/{$name}") : Files::discard("{$folder}/{$name}");
        }
        if (count(scandir($folder) ?: []) === 2 && wp_is_writable(dirname($folder))) {
            // @mago-expect lint:use-wp-functions
            rmdir($folder);
        }
    }
}
