<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Ferrotype\Plugin\Admin\Comparison\Viewer;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * What the settings page shows. `Settings` lists the steps for adding a setting.
 *
 * @internal
 */
final class Fields
{
    /** @return list<Field> In the page's order. */
    public static function all(): array
    {
        return array_merge(self::essentials(), ...array_map(
            static fn(Section $section): array => $section->fields,
            self::sections(),
        ));
    }

    /** @return list<Field> The few that most sites touch. */
    public static function essentials(): array
    {
        return [
            Field::checkboxes(
                'formats',
                __('Modern formats', 'ferrotype'),
                [
                    'avif' => __('AVIF, which makes the smallest files', 'ferrotype'),
                    'webp' => __('WebP, which older browsers can show too', 'ferrotype'),
                ],
                __('Visitors get a lighter copy of each image. Your uploads are never changed.', 'ferrotype'),
            ),
            Field::number(
                'quality',
                __('Quality', 'ferrotype'),
                1,
                100,
                __(
                    'From 1 to 100. The copies look as good as a JPEG of this quality, and WordPress itself uses 82. A screen with very fine pixels, such as a phone’s, may get a lighter copy still.',
                    'ferrotype',
                ),
            )->followed_by(Viewer::html(...)),
            LargestSizeField::field(),
            Field::either(
                'hdr_copies',
                __('HDR photographs', 'ferrotype'),
                __('Keep their HDR: visitors get the heavier JPEG', 'ferrotype'),
                __('Prefer smaller files: visitors get a copy without HDR', 'ferrotype'),
                __(
                    'Most new phones take HDR photographs, whose highlights are brighter on screens that can show it. The JPEGs keep it either way.',
                    'ferrotype',
                ),
            )->only_in(self::making_copies()),
        ];
    }

    /** @return list<Section> */
    public static function sections(): array
    {
        return [
            new Section(
                __('Sizes', 'ferrotype'),
                __('Which files are made of each upload', 'ferrotype'),
                self::sizes(),
            ),
            new Section(
                __('Pages', 'ferrotype'),
                __('Images to leave alone, and how the rest appear', 'ferrotype'),
                self::pages(),
            ),
            new Section(
                __('Lazy loading', 'ferrotype'),
                __('When images, videos and embeds load', 'ferrotype'),
                self::lazy_loading(),
            ),
            new Section(
                __('Delivery', 'ferrotype'),
                __('The web server, a CDN, or resizing on request', 'ferrotype'),
                [ServerField::field(), ...UrlFields::all()],
            ),
        ];
    }

    private static function making_copies(): Mode
    {
        return new Mode('formats', array_keys(Settings::FORMATS));
    }

    /** @return list<Field> */
    private static function sizes(): array
    {
        return [
            Field::opt_outs(
                'disabled_sizes',
                __('Sizes in use', 'ferrotype'),
                self::size_labels(),
                __('A size that is not ticked is no longer made. Its existing files stay.', 'ferrotype'),
            ),
            Field::checkbox(
                'extra_widths',
                __('Extra widths', 'ferrotype'),
                __('Add widths that suit each picture', 'ferrotype'),
                __('Where one size is much heavier than the one below it, or than a page needs.', 'ferrotype'),
            ),
            Field::checkbox(
                'dense_copies',
                __('Dense screens', 'ferrotype'),
                __('Make lighter copies for phones and retina screens', 'ferrotype'),
                __(
                    'They keep every pixel, and are compressed more where the pixels are too small to see.',
                    'ferrotype',
                ),
            )->only_in(self::making_copies()),
            Field::checkbox(
                'server_uploads',
                __('Uploads', 'ferrotype'),
                __('Always resize on the server', 'ferrotype'),
                __('Otherwise WordPress 7.1 and later may resize an upload in the browser.', 'ferrotype'),
            ),
        ];
    }

    /** @return list<Field> */
    private static function pages(): array
    {
        return [
            Field::lines(
                'exclusions',
                __('Exclusions', 'ferrotype'),
                __('Images to leave alone: a class name or a part of the file’s path, one to a line.', 'ferrotype'),
            ),
            Field::radios('markup', __('Markup', 'ferrotype'), [
                'img' => __('Keep each <img> bare, which suits every theme', 'ferrotype'),
                'picture' => __('Wrap it in <picture>, which needs no script but upsets some themes', 'ferrotype'),
            ]),
            Field::checkbox(
                'placeholder',
                __('Placeholder', 'ferrotype'),
                __('Show a blurred preview while an image loads', 'ferrotype'),
            ),
            Field::checkbox(
                'whole_page',
                __('Reach', 'ferrotype'),
                __('Rewrite the whole page', 'ferrotype'),
                __('Otherwise only content, featured images and widgets are rewritten.', 'ferrotype'),
            ),
        ];
    }

    /** @return list<Field> */
    private static function lazy_loading(): array
    {
        $script = new Mode('lazy_loading', ['script']);

        return [
            Field::radios('lazy_loading', __('Images', 'ferrotype'), [
                'native' => __('The browser decides when to load them', 'ferrotype'),
                'script' => __('A script loads them, and they sharpen as they arrive', 'ferrotype'),
            ]),
            Field::text(
                'lazy_class',
                __('Class name', 'ferrotype'),
                __('Given to the images that wait for a script.', 'ferrotype'),
            )->only_in($script),
            Field::checkbox(
                'loader',
                __('Loader', 'ferrotype'),
                __('Use Ferrotype’s script', 'ferrotype'),
                __('Turn this off if the theme loads lazysizes or lozad.', 'ferrotype'),
            )->only_in($script),
            Field::checkboxes(
                'embeds',
                __('Embeds', 'ferrotype'),
                [
                    'iframes' => __('Frames load when they are near', 'ferrotype'),
                    'videos' => __('Uploaded videos load when they are near', 'ferrotype'),
                    'backgrounds' => __('Backgrounds take modern files, and load when they are near', 'ferrotype'),
                    'players' => __('YouTube and Vimeo load on click', 'ferrotype'),
                    'social' => __('Social posts load on click', 'ferrotype'),
                    'comments' => __('Comments load when they are near', 'ferrotype'),
                ],
                __('All but the first add a small script to the pages that need it.', 'ferrotype'),
            ),
        ];
    }

    /** @return array<array-key, string> */
    private static function size_labels(): array
    {
        $labels = [];
        foreach (array_map(Records::map(...), wp_get_registered_image_subsizes()) as $name => $size) {
            $side = static fn(string $side): string => (string) (
                Records::integer($size[$side] ?? 0) ?: _x('any', 'width or height of an image size', 'ferrotype')
            );
            $labels[$name] = sprintf(
                Records::flag($size['crop'] ?? false)
                    /* translators: 1: the name of an image size, 2: its width, 3: its height */
                    ? __('%1$s (%2$s × %3$s, cropped)', 'ferrotype')
                    /* translators: 1: the name of an image size, 2: its width, 3: its height */
                    : __('%1$s (%2$s × %3$s)', 'ferrotype'),
                $name,
                $side('width'),
                $side('height'),
            );
        }

        return $labels;
    }
}
