<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Ferrotype\Plugin\Editor\LargestSize;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * The setting for core's threshold, with whatever keeps it from having its plain effect.
 *
 * @internal
 */
final class LargestSizeField
{
    private const CHOICES = [1280, 1600, 1920, 2048, Settings::DEFAULT_LARGEST_SIZE, 3200, 3840, 5120];

    public static function field(): Field
    {
        // Code may have stored any other number.
        $choices = array_filter([...self::CHOICES, Settings::current()->largest_size]);
        sort($choices);
        $choices[] = 0;

        return Field::select(
            'largest_size',
            __('Largest size', 'ferrotype'),
            array_combine($choices, array_map(self::label(...), $choices)),
            __(
                'A wider or taller upload is scaled down to this for display, and its original is kept. An image that you already have follows when you regenerate it in the Media Library.',
                'ferrotype',
            ),
        )->followed_by(self::caveat(...));
    }

    private static function label(int $pixels): string
    {
        return sprintf(
            match ($pixels) {
                0 => __('No limit', 'ferrotype'),
                /* translators: %d: a number of pixels, 2560 */
                Settings::DEFAULT_LARGEST_SIZE => _n(
                    '%d pixel (WordPress’s default)',
                    '%d pixels (WordPress’s default)',
                    $pixels,
                    'ferrotype',
                ),
                /* translators: %d: a number of pixels */
                default => _n('%d pixel', '%d pixels', $pixels, 'ferrotype'),
            },
            $pixels,
        );
    }

    private static function caveat(): string
    {
        $settings = Settings::current();
        $text = Requirements::are_met() ? self::about_filter($settings) ?? self::about_sizes($settings) : null;

        return $text === null ? '' : wp_get_admin_notice(esc_html($text), [
                'type' => 'info',
                'id' => 'ferrotype-largest-size-caveat',
                'additional_classes' => ['inline'],
            ]);
    }

    private static function about_filter(Settings $settings): ?string
    {
        $in_effect = LargestSize::in_effect();

        return match ($in_effect) {
            $settings->largest_size => null,
            0 => __(
                'Your theme or another plugin switches this limit off, and its choice is the one that counts.',
                'ferrotype',
            ),
            default => sprintf(
                /* translators: %s: a size, such as "1920 pixels" */
                __('Your theme or another plugin sets this to %s, and its choice is the one that counts.', 'ferrotype'),
                self::label($in_effect),
            ),
        };
    }

    /** Core makes every registered size from the original, whatever the threshold. */
    private static function about_sizes(Settings $settings): ?string
    {
        $is_larger = static fn(array $size): bool => (
            max(Records::integer($size['width'] ?? 0), Records::integer($size['height'] ?? 0)) > $settings->largest_size
        );
        $larger = array_filter(array_map(Records::map(...), wp_get_registered_image_subsizes()), $is_larger);
        $names = array_diff(array_keys($larger), $settings->disabled_sizes);
        if ($names === [] || in_array($settings->largest_size, [0, Settings::DEFAULT_LARGEST_SIZE], true)) {
            return null;
        }

        return sprintf(
            /* translators: %s: the names of image sizes */
            _n(
                'The size %s is larger than this, and is still made. You can untick it under “Sizes”, below.',
                'The sizes %s are larger than this, and are still made. You can untick them under “Sizes”, below.',
                count($names),
                'ferrotype',
            ),
            wp_sprintf('%l', $names),
        );
    }
}
