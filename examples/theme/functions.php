<?php

declare(strict_types=1);

namespace FerrotypeExample;

add_action('after_setup_theme', static function (): void {
    add_theme_support('title-tag');
    add_theme_support('custom-header', ['flex-width' => true, 'flex-height' => true]);
});

add_action('wp_enqueue_scripts', static function (): void {
    wp_enqueue_style('ferrotype-example', get_stylesheet_uri());
});

/** @return list<int> The library's first images, repeated if there are too few. */
function images(int $count): array
{
    /** @var list<int> $ids */
    $ids = get_posts([
        'post_type' => 'attachment',
        'post_mime_type' => 'image',
        'numberposts' => $count,
        'orderby' => 'ID',
        'order' => 'ASC',
        'fields' => 'ids',
    ]) ?: [0];

    return array_map(static fn(int $index): int => $ids[$index % count($ids)], range(0, $count - 1));
}
