<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use WP_Query;

/**
 * The settings as they apply here and now: the site's, under those of the query whose post is being shown.
 *
 * @internal
 */
final class Choices
{
    private const QUERY_VARIABLE = 'ferrotype';

    private static ?WP_Query $loop = null;

    public static function enter_loop(mixed $_post, mixed $query = null): void
    {
        self::$loop = $query instanceof WP_Query ? $query : null;
    }

    public static function leave_loop(): void
    {
        self::$loop = null;
    }

    public static function loop(): ?WP_Query
    {
        return self::$loop;
    }

    /** @return array<array-key, mixed> It is no public query variable, so no visitor can set it. */
    public static function of_query(): array
    {
        return Records::map(self::$loop?->get(self::QUERY_VARIABLE));
    }

    /** @param array<array-key, mixed> $overrides These go before the query's. */
    public static function settings(array $overrides = []): Settings
    {
        return new Settings($overrides + self::of_query() + Records::map(get_option(Settings::OPTION, [])));
    }

    /**
     * @param array<array-key, mixed> $overrides
     * @return array<string, mixed> For the native pass.
     */
    public static function options(array $overrides = []): array
    {
        $settings = self::settings($overrides);

        return [
            // Modern Image Formats delivers the same `sources` itself.
            'formats' => defined('WEBP_UPLOADS_VERSION') ? [] : $settings->formats,
            'markup' => $settings->markup,
            'placeholder' => $settings->placeholder,
            'exclusions' => $settings->exclusions,
            'sizes' => Records::text($overrides['sizes'] ?? self::of_query()['sizes'] ?? null) ?: null,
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
