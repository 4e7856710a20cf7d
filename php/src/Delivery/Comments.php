<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Storage\Records;

/**
 * Makes a post's comments a fragment. They are still rendered for the page, so that it has their styles and scripts.
 *
 * @internal
 */
final class Comments
{
    /** The block renders itself a second time from inside, and so comes here twice. */
    public static function block(mixed $html): mixed
    {
        $is_whole = is_string($html) && !str_contains($html, ' data-ferrotype-fragment="comments.');

        return $is_whole && self::should_wait() ? self::defer($html) : $html;
    }

    /** Core offers no filter for a classic theme's comments, only for the file that prints them. */
    public static function template(mixed $file): mixed
    {
        if (!is_string($file) || !is_file($file) || !self::should_wait()) {
            return $file;
        }
        PageView::current()->comments_template = $file;

        return dirname(__DIR__, 2) . '/templates/comments.php';
    }

    public static function defer(string $html): string
    {
        $label = __('Show comments', 'ferrotype');

        return trim($html) === '' ? $html : Fragments::defer('comments', static fn(): string => $html, $label);
    }

    /** Not for a visitor who has come for them. Other types, such as products, keep reviews in scripted tabs. */
    private static function should_wait(): bool
    {
        $came_for_them =
            isset($_GET['replytocom']) || isset($_GET['unapproved']) || Records::flag(get_query_var('cpage'));

        return (
            !$came_for_them
            && is_singular(['post', 'page'])
            && in_array('comments', Choices::settings()->embeds, true)
        );
    }
}
