<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use WP_Post;
use WP_Query;

/**
 * The settings as they apply here and now: the site's, under those of the query whose post is being shown.
 *
 * @internal
 */
final class Choices
{
    private const QUERY_VARIABLE = 'ferrotype';

    /** Responsify WP's settings come with a query too. */
    private const VARIABLES = [self::QUERY_VARIABLE => null, 'rwp_settings' => null];

    /** More than a template has at once. A long-running command would otherwise keep every query's posts. */
    private const MAX_QUERIES = 20;

    private static ?WP_Query $loop = null;

    /** @var list<WP_Query> Those that have settings, the latest first. */
    private static array $queries = [];

    public static function note_query(mixed $query): void
    {
        if (
            $query instanceof WP_Query
            && array_intersect_key(Records::map($query->query_vars), self::VARIABLES) !== []
        ) {
            self::$queries = array_slice([$query, ...self::$queries], 0, self::MAX_QUERIES);
        }
    }

    /** `setup_postdata` names the main query, whichever one found the post. */
    public static function enter_loop(mixed $post, mixed $query = null): void
    {
        $named = $query instanceof WP_Query ? $query : null;
        $is_borrowed = $post instanceof WP_Post && !in_array($named?->post, [$post, $post->ID], true);
        self::$loop = $is_borrowed ? self::query_that_found($post) ?? $named : $named;
    }

    /** The query with settings that this text belongs to, for a template that filters it without setting up its post. */
    public static function query_with_content(string $content): ?WP_Query
    {
        $current = self::$loop === null ? null : get_the_ID();
        $has_it = static fn(mixed $post): bool => (
            $post instanceof WP_Post
            && $post->ID !== $current
            && $post->post_content === $content
        );

        return self::latest_query($has_it);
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

    /** Each query has post objects of its own, so a post that another query found too is not mistaken for this one's. */
    private static function query_that_found(WP_Post $post): ?WP_Query
    {
        $same = [$post, $post->ID, get_the_ID() === $post->ID ? get_post() : $post];

        return self::latest_query(static fn(mixed $found): bool => in_array($found, $same, true));
    }

    /** @param callable(mixed): bool $is_wanted Is given each of a query's posts. */
    private static function latest_query(callable $is_wanted): ?WP_Query
    {
        foreach (self::$queries as $query) {
            if (array_filter(Records::map($query->posts), $is_wanted) !== []) {
                return $query;
            }
        }

        return null;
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
