<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Storage\Files;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * Gives a page the scripts and the stylesheet that its markup needs.
 *
 * @internal
 */
final class Assets
{
    private const STYLE = 'ferrotype-lazy';

    private const FALLBACK = 'ferrotype-fallback';

    /** The attributes that call for each script. What a fragment will bring is not known, so it calls for both. */
    private const SCRIPTS = [
        'loader' => [' data-ferrotype-lazy=', ' data-ferrotype-fragment='],
        'embeds' => [' data-ferrotype-embed=', ' data-ferrotype-fragment='],
    ];

    public static function register(): void
    {
        foreach (array_keys(self::SCRIPTS) as $name) {
            $arguments = ['strategy' => 'defer', 'in_footer' => true];
            wp_register_script("ferrotype-{$name}", self::url("{$name}.js"), [], VERSION, $arguments);
        }
        wp_register_style(self::STYLE, self::url('lazy.css'), [], VERSION);
    }

    /** Every page gets it, since a script may bring images in later. Before the stylesheets, it need not wait for them. */
    public static function print_fallback(): void
    {
        if (Request::sends_html()) {
            // @mago-expect lint:no-unescaped-output
            echo self::fallback_tag();
        }
    }

    /** For a part of a page. When the whole page is held, it is searched at its end instead. */
    public static function enqueue_for(string $html): void
    {
        if (WholePage::takes_all() || !self::needs_style($html)) {
            return;
        }
        wp_enqueue_style(self::STYLE);
        foreach (self::scripts_for($html) as $name) {
            wp_enqueue_script("ferrotype-{$name}");
        }
    }

    /** The queues have been printed by now, so the tags are put in by hand. */
    public static function add_to_page(string $html): string
    {
        // A template may have called `wp_head` and thrown its output away.
        if (!str_contains($html, self::FALLBACK) && str_contains($html, ' data-ferrotype=')) {
            $html = substr_replace($html, self::fallback_tag(), self::place_in($html), 0);
        }
        if (!self::needs_style($html)) {
            return $html;
        }

        // A background must not be painted before its rules are there, and they are few.
        $css = preg_replace('#/\*.*?\*/|\s+#s', ' ', Files::read(dirname(FILE) . '/assets/lazy.css'));
        $tags = sprintf('<style id="%s-css">%s</style>', self::STYLE, $css ?? '');
        foreach (self::scripts_for($html) as $name) {
            if (wp_script_is("ferrotype-{$name}", 'done')) {
                continue;
            }
            $src = add_query_arg('ver', VERSION, self::url("{$name}.js"));
            $tags .= wp_get_script_tag(['id' => "ferrotype-{$name}-js", 'src' => $src, 'defer' => true]);
        }

        return substr_replace($html, $tags, self::place_in($html), 0);
    }

    private static function fallback_tag(): string
    {
        return wp_get_inline_script_tag(Files::read(dirname(FILE) . '/assets/fallback.min.js'), [
            'id' => self::FALLBACK,
        ]);
    }

    /** The end of the head. In a page whose head ended before `wp_head`, the end of the page. */
    private static function place_in(string $html): int
    {
        // Scripts and comments may mention the tag too.
        $skipped = '<script\b(?:[^<]++|<(?!/script))*+|<!--(?:[^-]++|-(?!->))*+';
        $parts = preg_split("#(?:{$skipped})(*SKIP)(*FAIL)|</head>#i", $html, 2) ?: [];

        return strlen($parts[0] ?? $html);
    }

    private static function needs_style(string $html): bool
    {
        return preg_match('/ data-ferrotype-(?:lazy|embed|fragment|background)=/', $html) === 1;
    }

    /** @return list<string> */
    private static function scripts_for(string $html): array
    {
        $settings = Choices::settings();
        $is_in_page = static fn(string $mark): bool => str_contains($html, $mark);
        $is_needed = static fn(array $marks): bool => array_filter($marks, $is_in_page) !== [];
        $names = array_keys(array_filter(self::SCRIPTS, $is_needed));

        // A theme's own loader knows images and backgrounds by their class, but not our videos.
        $has_others = array_intersect(['videos', 'backgrounds'], $settings->embeds) !== [];

        return $settings->loader || $has_others ? $names : array_values(array_diff($names, ['loader']));
    }

    /** @return non-empty-string */
    private static function url(string $file): string
    {
        /** @var non-empty-string */
        return plugins_url("assets/{$file}", FILE);
    }
}
