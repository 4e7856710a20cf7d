<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Closure;
use ReflectionFunction;
use WP_Hook;

/** What other software does to attachments, in the order in which the real plugins do it. */
final class Outsiders
{
    /** Runs the work with none of the plugin's hooks, as if it were deactivated. */
    public static function while_off(callable $work): mixed
    {
        $hooks = array_map(static fn(WP_Hook $hook) => clone $hook, $GLOBALS['wp_filter']);
        foreach ($hooks as $name => $hook) {
            foreach ($hook->callbacks as $priority => $callbacks) {
                foreach (array_filter(array_column($callbacks, 'function'), self::is_ours(...)) as $callback) {
                    remove_filter($name, $callback, $priority);
                }
            }
        }
        try {
            return $work();
        } finally {
            $GLOBALS['wp_filter'] = $hooks;
        }
    }

    /** Image Watermark writes over the file and saves no metadata. The mark tints the bottom right quarter. */
    public static function watermark(string $path, int $percent = 50): void
    {
        $image = imagecreatefromjpeg($path);
        [$width, $height] = [imagesx($image), imagesy($image)];
        $tint = imagecolorallocatealpha($image, 255, 0, 255, (int) round(127 - (1.27 * $percent)));
        imagefilledrectangle($image, intdiv($width, 2), intdiv($height, 2), $width, $height, $tint);
        imagejpeg($image, $path, 90);
    }

    /** Media File Renamer moves or renames the files that core knows, and then tells WordPress. */
    public static function move(int $id, string $folder, string $prefix = ''): void
    {
        [$from, $to] = [dirname(get_attached_file($id)), rtrim(wp_get_upload_dir()['basedir'] . "/{$folder}", '/')];
        wp_mkdir_p($to);
        $moved = static function (string $file) use ($from, $to, $prefix): string {
            if (is_file("{$from}/{$file}")) {
                rename("{$from}/{$file}", "{$to}/{$prefix}{$file}");
            }

            return $prefix . $file;
        };
        $metadata = wp_get_attachment_metadata($id);
        $metadata['file'] = ltrim("{$folder}/" . $moved(basename($metadata['file'])), '/');
        if (isset($metadata['original_image'])) {
            $metadata['original_image'] = $moved($metadata['original_image']);
        }
        $with_file = static fn(array $size) => array_replace($size, ['file' => $moved($size['file'])]);
        $metadata['sizes'] = array_map($with_file, $metadata['sizes']);
        $backups = get_post_meta($id, '_wp_attachment_backup_sizes', true);
        if ($backups) {
            update_post_meta($id, '_wp_attachment_backup_sizes', array_map($with_file, $backups));
        }
        update_attached_file($id, $metadata['file']);
        wp_update_attachment_metadata($id, $metadata);
    }

    /** Enable Media Replace deletes core's files, puts the new picture in the upload's place and regenerates. */
    public static function replace(int $id, string $picture): void
    {
        [$metadata, $path] = [wp_get_attachment_metadata($id), wp_get_original_image_path($id)];
        $backups = get_post_meta($id, '_wp_attachment_backup_sizes', true);
        wp_delete_attachment_files($id, $metadata, $backups, get_attached_file($id));
        delete_post_meta($id, '_wp_attachment_backup_sizes');
        copy($picture, $path);
        update_attached_file($id, $path);
        wp_update_attachment_metadata($id, wp_generate_attachment_metadata($id, $path));
    }

    /** Importers and duplicators add every row as it is. */
    public static function copy_meta(int $from, int $to, string $prefix = '_ferrotype_'): void
    {
        foreach (array_keys(get_post_meta($from)) as $key) {
            foreach (str_starts_with($key, $prefix) ? get_post_meta($from, $key) : [] as $value) {
                add_post_meta($to, $key, wp_slash($value));
            }
        }
    }

    private static function is_ours(mixed $callback): bool
    {
        $class = $callback instanceof Closure ? (new ReflectionFunction($callback))->getClosureScopeClass() : null;

        return str_starts_with($class->name ?? '', 'Ferrotype\Plugin');
    }
}
