<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Closure;
use Ferrotype\LimitException;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Engine\Page;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Settings\ExcludedPictures;
use Ferrotype\Plugin\Storage\Records;
use Throwable;

/**
 * Has the engine rewrite HTML that core has already given dimensions, `srcset` and `loading`.
 *
 * @internal
 */
final class Rewriter
{
    /** @param bool $in_layout Whether the theme will style the HTML's top-level elements as children of its own. */
    public static function rewrite(string $html, bool $in_layout = false): string
    {
        // The pass over the whole page will do, unless a query's settings are gone by then, or the images hidden.
        $is_held = WholePage::takes_all();
        $can_wait = $is_held && Queries::current()->settings() === [] && !WholePage::is_filtered();
        if ($can_wait || !Request::is_web_page() || !Request::has_head()) {
            return $html;
        }

        return self::guarded($html, static function () use ($html, $in_layout, $is_held): string {
            $html = self::run($html, [], $in_layout);
            Assets::enqueue_for($html);

            return $is_held ? Engines::current()->mark_done($html) : $html;
        });
    }

    public static function rewrite_page(string $html): string
    {
        $scope = [
            'whole_page' => true,
            'eager' => max(0, (int) wp_omit_loading_attr_threshold()),
        ];

        return self::guarded($html, static fn(): string => Assets::add_to_page(self::run($html, $scope, false)));
    }

    /** @param Closure(): string $rewrite */
    private static function guarded(string $html, Closure $rewrite): string
    {
        try {
            return $rewrite();
        } catch (LimitException) {
            return $html;
        } catch (Throwable $error) {
            // A page that is not optimised beats a broken one. This is silent unless WP_DEBUG is on.
            wp_trigger_error(__METHOD__, $error->getMessage());

            return $html;
        }
    }

    /** @param array<string, mixed> $scope */
    private static function run(string $html, array $scope, bool $in_layout): string
    {
        if (!self::may_change($html)) {
            return $html;
        }
        $page = Engines::current()->parse_page($html, $scope + Choices::options() + ['widths' => Widths::of_theme()]);
        Attachments::supply($page);
        self::apply_image_filters($page, $scope);

        $html = $page->rewrite([
            'eager_slots' => wp_lazy_loading_enabled('img', (string) current_filter()) ? self::eager_slots() : null,
            'max_srcset_width' => min(absint(apply_filters('max_srcset_image_width', 2048, [0, 0])), 1 << 30),
            'auto_sizes' => apply_filters('wp_img_tag_add_auto_sizes', true) !== false,
            'in_layout' => $in_layout,
        ]);
        MissingSizes::add_copies($page->missing_copies());

        return $html;
    }

    /** Asking the engine may mean starting its executable, which a page with nothing for it is spared. */
    private static function may_change(string $html): bool
    {
        $settings = Choices::settings();
        $has_backgrounds = in_array('backgrounds', $settings->embeds, true) || $settings->lazy_loading === 'script';
        $signs = array_filter([
            '<(?:img|iframe|video)',
            in_array('social', $settings->embeds, true) ? '<blockquote' : '',
            $has_backgrounds ? 'style\s*=\s*(?:"[^"]*?|\'[^\']*?|[^\s>]*?)url\(' : '',
        ]);

        return preg_match('/' . implode('|', $signs) . '/i', $html) !== 0;
    }

    /** @param array<string, mixed> $scope */
    private static function apply_image_filters(Page $page, array $scope): void
    {
        $excluded = ExcludedPictures::among(Choices::settings()->exclusions);
        if ($excluded === [] && !has_filter('ferrotype_rewrite_image') && !has_filter('ferrotype_image_settings')) {
            return;
        }
        foreach ($page->matches() as [$position, $id, $tag]) {
            if (in_array($id, $excluded, true)) {
                $page->exclude($position);
                continue;
            }

            /**
             * Filters whether an image or a background in a page is rewritten.
             *
             * @param bool $rewrite
             * @param int $id The attachment's ID.
             * @param string $tag The start tag as it stands.
             */
            if (!filter_var(apply_filters('ferrotype_rewrite_image', true, $id, $tag), FILTER_VALIDATE_BOOL)) {
                $page->exclude($position);
                continue;
            }

            /**
             * Filters the settings that one image has instead of the query's and the site's.
             *
             * @param array<string, mixed> $overrides Keys of the option `ferrotype`, and `sizes`.
             * @param int $id The attachment's ID.
             * @param string $tag The start tag as it stands.
             */
            $overrides = Records::map(apply_filters('ferrotype_image_settings', [], $id, $tag));
            if ($overrides !== []) {
                $page->set_options($position, $scope + Choices::options($overrides));
            }
        }
    }

    /** How many more images core would load eagerly: it exempts the first few of the main loop from lazy loading. */
    private static function eager_slots(): int
    {
        $in_main_loop = in_the_loop() && is_main_query();

        return $in_main_loop ? max(0, (int) wp_omit_loading_attr_threshold() - wp_increase_content_media_count(0)) : 0;
    }
}
