<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\Responsify;

use Ferrotype\Exception;
use Ferrotype\Plugin\Delivery\Attachments;
use Ferrotype\Plugin\Delivery\Choices;
use Ferrotype\Plugin\Delivery\Queries;
use Ferrotype\Plugin\Delivery\Request;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Storage\Records;
use WP_HTML_Tag_Processor;
use WP_Query;

/**
 * Applies `rwp_settings` and the `rwp_` filters to the images in content. Where a theme uses none, this does nothing.
 *
 * @internal
 */
final class Content
{
    /** After shortcodes, and before core decides which images are lazy. */
    private const PRIORITY = 11;

    /** @var list<WP_Query|null> For each filter that is running, its text's query: from `recognise` until `rewrite`. */
    private array $recognised = [];

    public static function register(): void
    {
        if (function_exists('rwp_img')) {
            return;
        }
        require __DIR__ . '/functions.php';
        if (!class_exists('Responsify_WP')) {
            class_alias(Plugin::class, 'Responsify_WP');
        }
        if (Requirements::are_met()) {
            did_action('init') > 0 ? self::add_filters() : add_action('wp_loaded', self::add_filters(...));
        }
    }

    private static function add_filters(): void
    {
        $hooks = Records::map(apply_filters('rwp_add_filters', ['the_content', 'post_thumbnail_html']));
        $content = new self();
        foreach (array_unique(array_filter($hooks, is_string(...))) as $hook) {
            add_filter($hook, $content->recognise(...), PHP_INT_MIN);
            add_filter($hook, $content->rewrite(...), self::PRIORITY);
        }
    }

    /** Only before the other filters is the text still as the post has it. */
    private function recognise(mixed $html): mixed
    {
        $this->recognised[] = Queries::current()->with_content(Records::text($html));

        return $html;
    }

    private function rewrite(mixed $html): mixed
    {
        $settings = Records::map((array_pop($this->recognised) ?? Queries::current()->loop())?->get('rwp_settings'));
        $is_asked =
            $settings !== []
            || current_filter() !== 'the_content' && has_filter('rwp_add_filters')
            || has_filter('rwp_edit_attributes')
            || has_filter('rwp_edit_generated_element');
        if (!$is_asked || !is_string($html) || stripos($html, '<img') === false || !Request::is_web_page()) {
            return $html;
        }
        try {
            $page = Engines::current()->parse_page($html, ['exclusions' => Choices::settings()->exclusions]);
            Attachments::supply($page);
        } catch (Exception) {
            return $html;
        }
        $replacements = [];
        foreach ($page->matches() as [, $id, $tag]) {
            $replacements[$tag] ??= self::replacement($id, $tag, $settings);
        }

        return strtr($html, $replacements);
    }

    /** @param array<array-key, mixed> $settings */
    private static function replacement(int $id, string $tag, array $settings): string
    {
        $reader = new WP_HTML_Tag_Processor($tag);
        $reader->next_tag();
        $names = $reader->get_attribute_names_with_prefix('') ?? [];
        $written = array_combine($names, array_map($reader->get_attribute(...), $names));
        $src = Records::text($written['src'] ?? null);
        if (self::is_ignored($src, Records::map($settings['ignored_image_formats'] ?? null))) {
            return $tag;
        }
        $attributes = Records::map($settings['attributes'] ?? null);
        $own = Records::map($attributes['img'] ?? null) + array_filter($attributes, is_scalar(...));
        $attributes['img'] = $own + array_diff_key($written, array_flip(['src', 'srcset', 'sizes']));
        $settings = ['attributes' => $attributes, 'notBiggerThan' => $src] + $settings;
        $picture = new Picture($id, $settings);

        return get_option('selected_element', 'img') === 'img' ? $picture->img() : $picture->picture();
    }

    /** @param array<array-key, mixed> $formats Extensions, as values or as keys. */
    private static function is_ignored(string $src, array $formats): bool
    {
        $extension = strtolower(pathinfo((string) wp_parse_url($src, PHP_URL_PATH), PATHINFO_EXTENSION));
        $spellings = in_array($extension, ['jpg', 'jpeg'], true) ? ['jpg', 'jpeg'] : [$extension];

        return (
            array_intersect($spellings, [
                ...array_keys($formats),
                ...array_values(array_filter($formats, is_string(...))),
            ]) !== []
        );
    }
}
