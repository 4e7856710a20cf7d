<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Internal\Page;
use Ferrotype\LimitException;
use Ferrotype\Plugin\Settings;
use Throwable;

/**
 * Runs the native pass over HTML that core has already given dimensions, `srcset` and `loading`.
 *
 * @internal
 */
final class Rewriter
{
    /** @param bool $in_layout Whether the theme will style the HTML's top-level elements as children of its own. */
    public static function rewrite(string $html, bool $in_layout = false): string
    {
        if (stripos($html, '<img') === false || !Request::is_web_page()) {
            return $html;
        }

        try {
            $page = Page::parse($html, self::options());
            Attachments::supply($page);
            self::apply_image_filter($page);

            return $page->rewrite(self::core_pass($in_layout));
        } catch (LimitException) {
            return $html;
        } catch (Throwable $error) {
            // A page that is not optimised beats a broken one. This is silent unless WP_DEBUG is on.
            wp_trigger_error(__METHOD__, $error->getMessage());

            return $html;
        }
    }

    /** @return array{formats: list<string>, markup: string, placeholder: bool, exclusions: list<string>} */
    private static function options(): array
    {
        $settings = Settings::current();

        return [
            // Modern Image Formats delivers the same `sources` itself.
            'formats' => defined('WEBP_UPLOADS_VERSION') ? [] : $settings->formats,
            'markup' => $settings->markup,
            'placeholder' => $settings->placeholder,
            'exclusions' => $settings->exclusions,
        ];
    }

    private static function apply_image_filter(Page $page): void
    {
        if (!has_filter('ferrotype_rewrite_image')) {
            return;
        }
        foreach ($page->matches() as [$position, $id, $tag]) {
            /**
             * Filters whether an image in a page is rewritten.
             *
             * @param bool $rewrite
             * @param int $id The attachment's ID.
             * @param string $tag The `img` tag as it stands.
             */
            if (!filter_var(apply_filters('ferrotype_rewrite_image', true, $id, $tag), FILTER_VALIDATE_BOOL)) {
                $page->exclude($position);
            }
        }
    }

    /** @return array{eager_slots: int|null, max_srcset_width: int, auto_sizes: bool, in_layout: bool} */
    private static function core_pass(bool $in_layout): array
    {
        return [
            'eager_slots' => wp_lazy_loading_enabled('img', (string) current_filter()) ? self::eager_slots() : null,
            'max_srcset_width' => min(absint(apply_filters('max_srcset_image_width', 2048, [0, 0])), 1 << 30),
            'auto_sizes' => apply_filters('wp_img_tag_add_auto_sizes', true) !== false,
            'in_layout' => $in_layout,
        ];
    }

    private static function eager_slots(): int
    {
        $in_main_loop = in_the_loop() && is_main_query();

        return $in_main_loop ? max(0, (int) wp_omit_loading_attr_threshold() - wp_increase_content_media_count(0)) : 0;
    }
}
