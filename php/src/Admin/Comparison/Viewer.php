<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Comparison;

use Ferrotype\Plugin\Settings;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * The named qualities and the before-and-after slider, under the number for quality. The scripts in `assets/settings`
 * fill them in. None of their controls is saved.
 *
 * @internal
 */
final class Viewer
{
    public static function enqueue(): void
    {
        wp_enqueue_media();
        $url = static fn(string $file): string => plugins_url("assets/settings/{$file}", FILE);
        wp_enqueue_style('ferrotype-comparison', $url('comparison.css'), [], VERSION);
        wp_enqueue_script('ferrotype-slider', $url('slider.js'), ['wp-i18n'], VERSION, true);
        wp_enqueue_script(
            'ferrotype-comparison',
            $url('comparison.js'),
            ['ferrotype-slider', 'media-editor', 'wp-a11y', 'wp-api-fetch', 'wp-i18n'],
            VERSION,
            true,
        );
        wp_set_script_translations('ferrotype-slider', 'ferrotype');
        wp_set_script_translations('ferrotype-comparison', 'ferrotype');
    }

    public static function html(): string
    {
        return sprintf(
            '<p class="description hide-if-js">%s</p><div id="ferrotype-comparison" class="hide-if-no-js">%s'
            . '<div class="ferrotype-viewer"><p id="ferrotype-comparison-status"></p><div id="ferrotype-comparison-result">%s</div>'
            . '<div class="ferrotype-viewer-tools">%s<span id="ferrotype-comparison-name"></span>'
            . '<button type="button" class="button" id="ferrotype-comparison-choose">%s</button></div></div></div>',
            esc_html__('With JavaScript on, you can compare qualities here on one of your own images.', 'ferrotype'),
            self::named_qualities(),
            self::slider(),
            self::zooms(),
            esc_html__('Choose an image', 'ferrotype'),
        );
    }

    private static function named_qualities(): string
    {
        $names = [
            70 => _x('Smaller', 'a quality', 'ferrotype'),
            Settings::DEFAULT_QUALITY => _x('Balanced (default)', 'a quality', 'ferrotype'),
            88 => _x('Finer', 'a quality', 'ferrotype'),
        ];
        $choices = '';
        foreach ($names as $quality => $name) {
            $choices .= sprintf(
                '<label><input type="radio" name="ferrotype-named-quality" value="%d"> <strong>%s</strong> <span>%s</span> <span class="ferrotype-bytes"><bdi></bdi></span></label>',
                $quality,
                esc_html($name),
                /* translators: %d: a quality from 1 to 100 */
                esc_html(sprintf(__('Quality %d', 'ferrotype'), $quality)),
            );
        }

        return sprintf(
            '<fieldset class="ferrotype-named-qualities"><legend class="screen-reader-text">%s</legend>%s</fieldset>',
            esc_html__('Suggested qualities', 'ferrotype'),
            $choices,
        );
    }

    /** It runs from left to right in every language. */
    private static function slider(): string
    {
        return sprintf(
            '<div id="ferrotype-slider" dir="ltr"><div class="ferrotype-sides"><span id="ferrotype-before-label" dir="auto"></span><span id="ferrotype-after-label" dir="auto"></span></div>'
            . '<div class="ferrotype-stage"><div class="ferrotype-pane" tabindex="0" role="group" aria-label="%s"><div class="ferrotype-pair">'
            . '<img id="ferrotype-before" alt="%s" draggable="false"><img id="ferrotype-after" alt="%s" draggable="false">'
            . '</div></div><div class="ferrotype-divider"></div></div>'
            . '<input type="range" min="0" max="100" value="50" aria-label="%s"></div>',
            esc_attr__('The two images. When they are enlarged, the arrow keys move them.', 'ferrotype'),
            esc_attr__('WordPress’s own file', 'ferrotype'),
            esc_attr__('Ferrotype’s copy', 'ferrotype'),
            esc_attr__('Divider between before and after', 'ferrotype'),
        );
    }

    private static function zooms(): string
    {
        $choices = '';
        foreach ([
            _x('Fit', 'zoom', 'ferrotype'),
            __('Actual size', 'ferrotype'),
            __('Twice the size', 'ferrotype'),
        ] as $scale => $label) {
            $choices .= sprintf(
                '<label><input type="radio" name="ferrotype-zoom" value="%d"%s> %s</label>',
                $scale,
                $scale === 0 ? ' checked' : '',
                esc_html($label),
            );
        }

        return sprintf(
            '<fieldset id="ferrotype-zoom"><legend class="screen-reader-text">%s</legend>%s</fieldset>',
            esc_html__('Zoom', 'ferrotype'),
            $choices,
        );
    }
}
