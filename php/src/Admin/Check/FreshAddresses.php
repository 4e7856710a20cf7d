<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Check;

use WP_HTML_Tag_Processor;

/**
 * Gives a page's images addresses that the browser has never seen. It would otherwise take any wider file that it has
 * from an earlier load, in place of the one that a new visitor gets.
 *
 * @internal
 */
final class FreshAddresses
{
    /** The end of an image's address, alone or in a `srcset`. One with a query may be signed, and is left as it is. */
    private const ADDRESS = '/(?<![^\s,])([^\s?#]+?\.(?:jpe?g|png|gif|webp|avif))(?=\s|,\s|$)/i';

    public function __construct(
        private readonly string $query,
    ) {}

    public function in_page(string $html): string
    {
        $tags = new WP_HTML_Tag_Processor($html);
        while ($tags->next_tag()) {
            $is_preload = $tags->get_tag() === 'LINK' && $tags->get_attribute('as') === 'image';
            if ($is_preload || in_array($tags->get_tag(), ['IMG', 'SOURCE'], true)) {
                $this->in_tag($tags);
            }
        }

        return $tags->get_updated_html();
    }

    private function in_tag(WP_HTML_Tag_Processor $tag): void
    {
        // Lazy loaders have names of their own, such as `data-lazy-srcset`.
        foreach (preg_grep('/(src|srcset|^href)$/', $tag->get_attribute_names_with_prefix('') ?? []) ?: [] as $name) {
            $value = $tag->get_attribute($name);
            $fresh = is_string($value) ? $this->in_value($value) : $value;
            if (is_string($fresh) && $fresh !== $value) {
                $tag->set_attribute($name, $fresh);
            }
        }
    }

    private function in_value(string $value): ?string
    {
        // Core would take `sea.jpg` for a host's name.
        $has_path = str_contains($value, '//') || str_starts_with($value, '/');

        return $has_path && !str_contains($value, '?')
            ? preg_replace(self::ADDRESS, "\$1?{$this->query}", $value)
            : $value;
    }
}
