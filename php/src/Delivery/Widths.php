<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Storage\Records;
use WP_Style_Engine_CSS_Rules_Store;

/**
 * Reads the measures from which core writes a page's layout rules, and `sizes` is derived.
 *
 * A classic theme's `$content_width` is not among them: no rule follows from it, and templates ignore it.
 *
 * @internal
 */
final class Widths
{
    /** @return array<string, mixed> The option `widths` of `Engine::parse_page`. */
    public static function of_theme(): array
    {
        if (!wp_is_block_theme()) {
            return ['containers' => self::containers('')];
        }
        $settings = Records::map(wp_get_global_settings());
        $layout = Records::map($settings['layout'] ?? null);
        $content = Records::text($layout['contentSize'] ?? null);
        $spacing = self::spacing($settings);

        return [
            'content' => $content,
            'wide' => Records::text($layout['wideSize'] ?? null) ?: $content,
            'padding' => Records::flag($settings['useRootPaddingAwareAlignments'] ?? false)
                ? [$spacing['left'], $spacing['right']]
                : [],
            'blocks' => true,
            'containers' => self::containers($spacing['gap']),
        ];
    }

    /**
     * Core merges the theme's styles afresh at every call, so the answer is kept as core keeps the settings.
     *
     * @param array<array-key, mixed> $settings
     * @return array{left: string, right: string, gap: string}
     */
    private static function spacing(array $settings): array
    {
        $key = 'ferrotype_spacing_' . get_stylesheet();
        /** @var array{left: string, right: string, gap: string}|false $kept */
        $kept = wp_cache_get($key, 'theme_json');
        if ($kept !== false) {
            return $kept;
        }

        // By origin, the user's last.
        $presets = [];
        foreach (array_map(Records::map(...), Records::map($settings['spacing']['spacingSizes'] ?? null)) as $sizes) {
            $presets = array_column(array_map(Records::map(...), $sizes), 'size', 'slug') + $presets;
        }
        $length = static function (mixed $value) use ($presets): string {
            $slug = preg_replace('/^var\(--wp--preset--spacing--(.+)\)$/', '$1', Records::text($value));

            return Records::text($presets[$slug ?? ''] ?? $value);
        };
        $styles = Records::map(wp_get_global_styles(['spacing']));
        $padding = Records::map($styles['padding'] ?? null);
        $spacing = [
            'left' => $length($padding['left'] ?? null),
            'right' => $length($padding['right'] ?? null),
            'gap' => $length($styles['blockGap'] ?? null),
        ];
        wp_cache_set($key, $spacing, 'theme_json');

        return $spacing;
    }

    /**
     * A block's own measures are not in its markup, only in the rules that core has made for its class.
     *
     * @return array<string, array<string, string>> By class. A block whose layout differs by screen is left out.
     */
    private static function containers(string $gap): array
    {
        $containers = [];
        $conditional = [];
        foreach (WP_Style_Engine_CSS_Rules_Store::get_store('block-supports')?->get_all_rules() ?? [] as $rule) {
            $found = [];
            if (preg_match('/\.(wp-container-core-[\w-]+)( > \.?[:\w]+)?/', $rule->get_selector(), $found) !== 1) {
                continue;
            }
            $properties = match ($found[2] ?? '') {
                '' => ['columns' => 'grid-template-columns', 'gap' => 'gap'],
                ' > :where' => ['content' => 'max-width'],
                ' > .alignwide' => ['wide' => 'max-width'],
                default => [],
            };
            $declarations = $rule->get_declarations()->get_declarations();
            $value = static fn(string $property): string => Records::text($declarations[$property] ?? null);
            $measures = array_filter(array_map($value, $properties), static fn(string $text): bool => $text !== '');
            $containers[$found[1]] = $measures + ($containers[$found[1]] ?? ['gap' => $gap]);
            if ($rule->get_rules_group() !== '') {
                $conditional[$found[1]] = true;
            }
        }

        return array_diff_key($containers, $conditional);
    }
}
