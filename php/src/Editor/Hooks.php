<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Exception;
use Ferrotype\LimitException;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use WP_Error;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        LargestSize::register();
        add_filter('wp_image_editors', self::offer_editor(...));
        add_filter('wp_handle_upload_prefilter', self::refuse_past_limits(...), PHP_INT_MIN);
        add_filter('wp_handle_sideload_prefilter', self::refuse_past_limits(...), PHP_INT_MIN);
        add_filter('wp_read_image_metadata', self::add_orientation(...), 1, 2);
        add_filter('wp_save_image_editor_file', self::save_edit(...), PHP_INT_MAX, 4);
        add_filter('intermediate_image_sizes_advanced', self::without_disabled_sizes(...));
        add_filter('wp_get_missing_image_subsizes', self::without_disabled_sizes(...));
        add_filter('wp_client_side_media_processing_enabled', self::allow_browser_processing(...));
    }

    /**
     * Core makes an upload's sizes one by one if the editor has `make_subsize`, and no argument tells that call from others.
     * So the call stack does: `_wp_make_subsizes` gets the editor that lacks the method, and so makes all sizes at once.
     *
     * @return array<array-key, mixed>
     */
    private static function offer_editor(mixed $editors): array
    {
        /** @var list<array{function: string}> $trace */
        $trace = debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS, 10);
        $calls = array_column($trace, 'function');
        $is_for_sizes = str_contains(implode(' ', $calls), 'wp_get_image_editor _wp_make_subsizes');

        return [$is_for_sizes ? BatchEditor::class : Editor::class, ...Records::map($editors)];
    }

    /** Before core reads the whole file, and before there is an attachment to clean up. */
    private static function refuse_past_limits(mixed $upload): mixed
    {
        $path = Records::text(Records::map($upload)['tmp_name'] ?? null);
        try {
            Engines::current()->check($path);
        } catch (Exception $failure) {
            if ($failure instanceof LimitException) {
                /* translators: %s: the size found and the limit that it passes */
                $error = sprintf(__('This image is too large: %s.', 'ferrotype'), $failure->getMessage());

                return ['error' => $error] + Records::map($upload);
            }
        }

        return $upload;
    }

    /** With this core makes an upright `-rotated` file of a WebP, PNG or AVIF too. */
    private static function add_orientation(mixed $image_meta, mixed $path): mixed
    {
        if (!is_array($image_meta) || Records::integer($image_meta['orientation'] ?? 0) !== 0) {
            return $image_meta;
        }
        $type = Records::text(wp_check_filetype(Records::text($path))['type']);
        if (!Editor::supports_mime_type($type) || $type === 'image/jpeg' && function_exists('exif_read_data')) {
            return $image_meta;
        }
        try {
            $header = InputFile::open(Records::text($path))->header;
        } catch (Exception) {
            return $image_meta;
        }

        return (
            $header['orientation'] === 1 || $header['animated']
                ? $image_meta
                : array_replace($image_meta, ['orientation' => (string) $header['orientation']])
        );
    }

    /** The admin editor takes a `WP_Error` for success, and would point the attachment at a file that is not there. */
    private static function save_edit(mixed $saved, mixed $path, mixed $editor, mixed $mime_type): mixed
    {
        if ($saved !== null || !$editor instanceof Editor) {
            return $saved;
        }
        $file = $editor->save($path, $mime_type);

        return $file instanceof WP_Error ? false : $file;
    }

    private static function without_disabled_sizes(mixed $sizes): mixed
    {
        return is_array($sizes) ? array_diff_key($sizes, array_flip(Settings::current()->disabled_sizes)) : $sizes;
    }

    private static function allow_browser_processing(mixed $enabled): mixed
    {
        return Settings::current()->server_uploads ? false : $enabled;
    }
}
