<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Storage\Records;
use WP_Style_Engine_CSS_Rules_Store;

/**
 * Reads the theme's measures, from which `sizes` is derived.
 *
 * @internal
 */
final class Widths
{
    /** @return array<string, mixed> For the native pass. */
    public static function of_theme(): array
    {
        $settings = wp_theme_has_theme_json() ? Records::map(wp_get_global_settings()) : [];
        $layout = Records::map($settings['layout'] ?? null);
        $content = Records::text($layout['contentSize'] ?? null);
        if ($content === '') {
            $pixels = Records::integer($GLOBALS['content_width'] ?? null);

            return ['content' => $pixels > 0 ? "{$pixels}px" : ''];
        }

        return [
            'content' => $content,
            'wide' => Records::text($layout['wideSize'] ?? null) ?: $content,
            'padding' => Records::flag($settings['useRootPaddingAwareAlignments'] ?? false)
                ? self::padding($settings)
                : [],
            'blocks' => wp_is_block_theme(),
            'containers' => self::containers(),
        ];
    }

    /**
     * Core merges the theme's styles afresh at every call, so the answer is kept as core keeps the settings.
     *
     * @param array<array-key, mixed> $settings
     * @return array<array-key, mixed>
     */
    private static function padding(array $settings): array
    {
        $key = 'ferrotype_padding_' . get_stylesheet();
        $kept = Records::map(wp_cache_get($key, 'theme_json'));
        if ($kept !== []) {
            return $kept;
        }

        // By origin, the user's last.
        $presets = [];
        foreach (array_map(Records::map(...), Records::map($settings['spacing']['spacingSizes'] ?? null)) as $sizes) {
            $presets = array_column(array_map(Records::map(...), $sizes), 'size', 'slug') + $presets;
        }
        $padding = Records::map(wp_get_global_styles(['spacing', 'padding']));
        $length = static function (string $side) use ($padding, $presets): string {
            $value = Records::text($padding[$side] ?? null);
            $slug = preg_replace('/^var\(--wp--preset--spacing--(.+)\)$/', '$1', $value);

            return Records::text($presets[$slug ?? ''] ?? $value);
        };
        $sides = [$length('left'), $length('right')];
        wp_cache_set($key, $sides, 'theme_json');

        return $sides;
    }

    /**
     * A block's own widths are not in its markup, only in the rules that core has made for its class.
     *
     * @return array<string, array{string, string}> The content and the wide width, by class.
     */
    private static function containers(): array
    {
        $containers = [];
        foreach (WP_Style_Engine_CSS_Rules_Store::get_store('block-supports')?->get_all_rules() ?? [] as $rule) {
            $width = Records::text($rule->get_declarations()->get_declarations()['max-width'] ?? null);
            $found = [];
            if (
                $width !== ''
                && preg_match('/\.(wp-container-[\w-]+) > (:where|\.alignwide)/', $rule->get_selector(), $found)
            ) {
                [$content, $wide] = $containers[$found[1]] ?? ['', ''];
                $containers[$found[1]] = $found[2] === ':where' ? [$width, $wide] : [$content, $width];
            }
        }

        return $containers;
    }
}
