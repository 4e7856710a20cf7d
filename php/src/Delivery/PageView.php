<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

/**
 * What one hook of a page view leaves for a later one. It lasts as long as the request, unless a property says less.
 *
 * @internal
 */
final class PageView
{
    /** @var array<int, int> Attachment IDs, from `wp_get_attachment_image` until the next rewrite takes them. */
    public array $noted_ids = [];

    /** The theme's own file, from the filter `comments_template` until `templates/comments.php` runs it. */
    public string $comments_template = '';

    /** @var array<string, int> How often each name has been given to a fragment. */
    public array $fragment_counts = [];

    /** The level of the output buffer that `template_include` opens to drop the page around a requested fragment. */
    public int $dropping_level = 0;

    /** From when the template reaches the requested fragment. The request ends with that fragment. */
    public bool $is_in_fragment = false;

    /** From `init`, when the page check has asked for the page as it would be without the plugin. */
    public bool $is_plain = false;

    private static ?self $current = null;

    public static function current(): self
    {
        return self::$current ??= new self();
    }
}
