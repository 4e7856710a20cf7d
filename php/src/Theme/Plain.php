<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

use Ferrotype\Plugin\Delivery\PageView;
use Ferrotype\Plugin\Storage\Records;

/**
 * What WordPress can do alone, for when there is no engine or a call is mistaken.
 *
 * @phpstan-import-type Variant from Figure
 *
 * @internal
 */
final class Plain
{
    public static function image(int $id, mixed $layout, Options $options): string
    {
        $attributes = self::safely_named($options->attributes()) + $options->loading_attribute();
        $attributes['class'] = trim("wp-image-{$id} " . ($attributes['class'] ?? ''));
        // This tells the page check that the theme wants another shape than it gets here.
        $attributes += PageView::current()->is_plain ? ['data-ferrotype-stand-in' => '1'] : [];

        return wp_get_attachment_image($id, self::size($layout), false, $attributes);
    }

    public static function css(int $id, string $selector, bool $with_ratio): string
    {
        ['src' => $url, 'width' => $width, 'height' => $height] = self::variant($id, 'full');
        $url = addcslashes(sanitize_url($url), '"');
        $ratio = $with_ratio && $width !== null && $height !== null ? ";aspect-ratio:{$width}/{$height}" : '';

        return preg_match('~[<{};]|/\*~', $selector) === 1
            ? ''
            : "{$selector}{background-image:url(\"{$url}\")}:where({$selector}){background-size:cover{$ratio}}";
    }

    /** The element that shows a background. Its alternative text makes it an image to a screen reader. */
    public static function box(string $class, Options $options): string
    {
        $attributes = array_diff_key($options->attributes(), ['alt' => null]);
        $attributes['class'] = trim("{$class} " . ($attributes['class'] ?? ''));
        $attributes += $options->alt() === '' ? [] : ['role' => 'img', 'aria-label' => $options->alt()];

        return self::start_tag('div', $attributes) . '</div>';
    }

    /** @param array<string, string> $attributes */
    public static function start_tag(string $name, array $attributes): string
    {
        $html = "<{$name}";
        foreach (self::safely_named($attributes) as $attribute => $value) {
            $html .= sprintf(' %s="%s"', $attribute, esc_attr($value));
        }

        return "{$html}>";
    }

    /** @return Variant */
    public static function variant(int $id, mixed $layout): array
    {
        $size = self::size($layout);
        $image = Records::map(wp_get_attachment_image_src($id, $size));
        [$url, $width] = [Records::text($image[0] ?? null), Records::integer($image[1] ?? null)];
        $srcset = wp_get_attachment_image_srcset($id, $size);

        return [
            'media' => null,
            'width' => $width ?: null,
            'height' => Records::integer($image[2] ?? null) ?: null,
            'src' => $url,
            'srcset' => $srcset ?: $url,
            'sizes' => $srcset ? (string) wp_get_attachment_image_sizes($id, $size) : null,
            'sources' => [],
            'files' => [['url' => $url, 'width' => $width]],
            'needs_cropping' => false,
            'position' => '50% 50%',
        ];
    }

    /** @return array{int, int}|string The nearest that core has to a layout. */
    private static function size(mixed $layout): array|string
    {
        $names = array_filter(is_array($layout) ? $layout : [$layout], is_string(...));
        $known = array_intersect($names, [...get_intermediate_image_sizes(), 'full']);
        $width = Records::integer(is_array($layout) ? $layout['width'] ?? null : $layout);

        return $width > 0 ? [$width, 0] : (end($known) ?: 'large');
    }

    /**
     * @param array<string, string> $attributes
     * @return array<string, string>
     */
    private static function safely_named(array $attributes): array
    {
        $is_name = static fn(int|string $name): bool => preg_match('/^[\w:.@-]+$/D', (string) $name) === 1;

        return array_filter($attributes, $is_name, ARRAY_FILTER_USE_KEY);
    }
}
