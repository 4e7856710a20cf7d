<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Exception;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Storage\Files;
use WP_Error;

/**
 * Has Imagick or GD do what the engine cannot, and hands the pixels back as a PNG.
 *
 * @internal
 */
final class CoreEditors
{
    /**
     * Null if no other editor can do it either.
     *
     * @throws Exception
     */
    public static function decode(string $path, float $rotation = 0.0): ?Input
    {
        $without_ours = static fn(array $editors): array => array_diff($editors, [Editor::class, BatchEditor::class]);
        add_filter('wp_image_editors', $without_ours, PHP_INT_MAX);
        add_filter('image_editor_output_format', '__return_empty_array', PHP_INT_MAX);
        $scratch = self::scratch_path();
        try {
            $editor = wp_get_image_editor($path);
            $failed =
                $editor instanceof WP_Error
                || $rotation !== 0.0 && $editor->rotate($rotation) instanceof WP_Error
                || $editor->save($scratch, 'image/png') instanceof WP_Error;

            return $failed ? null : Engines::current()->open_bytes(Files::read($scratch), $path);
        } finally {
            Files::discard($scratch);
            remove_filter('wp_image_editors', $without_ours, PHP_INT_MAX);
            remove_filter('image_editor_output_format', '__return_empty_array', PHP_INT_MAX);
        }
    }

    /** @throws Exception */
    public static function rotate(string $png, float $degrees): ?Input
    {
        $scratch = self::scratch_path();
        try {
            Files::write([$scratch => $png]);

            return self::decode($scratch, $degrees);
        } finally {
            Files::discard($scratch);
        }
    }

    private static function scratch_path(): string
    {
        return get_temp_dir() . 'ferrotype-' . bin2hex(random_bytes(8)) . '.png';
    }
}
