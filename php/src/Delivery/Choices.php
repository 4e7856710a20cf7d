<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * The settings as they apply here and now: the site's, under those of the query whose post is being shown.
 *
 * @internal
 */
final class Choices
{
    /** @param array<array-key, mixed> $overrides These go before the query's. */
    public static function settings(array $overrides = []): Settings
    {
        return new Settings(
            $overrides + Queries::current()->settings() + Records::map(get_option(Settings::OPTION, [])),
        );
    }

    /**
     * @param array<array-key, mixed> $overrides
     * @return array<string, mixed> For `Engine::parse_page`.
     */
    public static function options(array $overrides = []): array
    {
        $settings = self::settings($overrides);

        return [
            // Modern Image Formats delivers the same `sources` itself.
            'formats' => defined('WEBP_UPLOADS_VERSION') ? [] : $settings->formats,
            'markup' => $settings->markup,
            'placeholder' => $settings->placeholder,
            'fittings' => ['widths' => $settings->extra_widths, 'dense' => $settings->dense_copies],
            'exclusions' => $settings->exclusions,
            'sizes' => Records::text($overrides['sizes'] ?? Queries::current()->settings()['sizes'] ?? null) ?: null,
            'script' => $settings->lazy_loading === 'script' ? self::script($settings) : null,
            'embeds' => self::embeds($settings->embeds),
        ];
    }

    /** @return array{class: string, loader: bool} */
    public static function script(Settings $settings): array
    {
        return ['class' => $settings->lazy_class, 'loader' => $settings->loader];
    }

    /**
     * @param list<string> $kinds
     * @return array<string, bool|string>
     */
    private static function embeds(array $kinds): array
    {
        $embeds = array_fill_keys(array_diff($kinds, ['comments']), true);
        if (isset($embeds['players']) || isset($embeds['social'])) {
            /* translators: %s: the title of a video */
            $embeds['play_label'] = __('Play: %s', 'ferrotype');
            /* translators: %s: a site, such as instagram.com */
            $embeds['load_label'] = __('Load content from %s', 'ferrotype');
        }

        return $embeds;
    }
}
