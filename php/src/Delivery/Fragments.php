<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Closure;
use Ferrotype\Plugin\Storage\Records;

/**
 * Parts of a page that are fetched later.
 *
 * A fragment's address is its page's, with its name in the query. WordPress and the template run as for the page, and
 * only that part is sent. So a visitor gets nothing that the page would not have shown them.
 *
 * @internal
 */
final class Fragments
{
    private const PARAMETER = 'ferrotype_fragment';

    /** Asks for the page with its fragments in place. No fragment can have this name. */
    private const ALL = '*';

    /** Drops the page around the fragment that is asked for. */
    public static function open(mixed $template): mixed
    {
        if (self::requested() === '' || !Request::is_web_page()) {
            return $template;
        }
        header('X-Robots-Tag: noindex');
        if (self::requested() !== self::ALL) {
            nocache_headers();
            ob_start(self::drop_page(...));
            PageView::current()->dropping_level = ob_get_level();
        }

        return $template;
    }

    public static function is_being_sent(): bool
    {
        return !in_array(self::requested(), ['', self::ALL], true);
    }

    /**
     * @param Closure(): string $render
     * @param string $label The link for visitors without scripts.
     * @param string $media A media query that must match first.
     * @return string The fragment itself, or what stands in for it.
     */
    public static function defer(string $name, Closure $render, string $label, string $media = ''): string
    {
        $view = PageView::current();
        if ($view->is_in_fragment || self::requested() === self::ALL || !Request::is_web_page()) {
            return $render();
        }

        $name = sanitize_key($name);
        $view->fragment_counts[$name] = ($view->fragment_counts[$name] ?? 0) + 1;
        $name .= '.' . $view->fragment_counts[$name];
        if ($name === self::requested()) {
            $view->is_in_fragment = true;
            self::send(Rewriter::rewrite($render()));
        }

        $html = sprintf(
            '<div data-ferrotype-fragment="%s" data-media="%s"><a href="%s" rel="nofollow">%s</a></div>',
            esc_attr($name),
            esc_attr($media),
            esc_attr('?' . http_build_query([self::PARAMETER => self::ALL] + self::query(), arg_separator: '&')),
            esc_html($label),
        );
        Assets::enqueue_for($html);

        return $html;
    }

    private static function send(string $html): never
    {
        for ($level = ob_get_level(); $level >= max(1, PageView::current()->dropping_level); $level--) {
            ob_end_clean();
        }
        header('X-Ferrotype-Fragment: 1');
        // @mago-expect lint:no-unescaped-output
        echo $html;
        exit();
    }

    /** A page that ends without having shown the fragment has none for this visitor. */
    private static function drop_page(string $_page, int $phase): string
    {
        if (($phase & PHP_OUTPUT_HANDLER_FINAL) !== 0 && !PageView::current()->is_in_fragment && !headers_sent()) {
            status_header(404);
        }

        return '';
    }

    private static function requested(): string
    {
        return Records::text(self::query()[self::PARAMETER] ?? null);
    }

    /** @return array<array-key, mixed> */
    private static function query(): array
    {
        return Records::map(wp_unslash($_GET));
    }
}
