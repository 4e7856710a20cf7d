<?php

/** Imports the demo's photographs, publishes a post of them and prints its address. */

declare(strict_types=1);

namespace Ferrotype\Demo;

use WP_CLI;

/** The description, author and licence of each photograph, by the start of its file name. */
const PHOTOGRAPHS = [
    'picosdeeuropa' => ['A path in the Picos de Europa', 'Aitzol Berasategi', 'by/4.0'],
    'Kleiber' => ['A nuthatch on a tree trunk', 'Lukas Baubkus', 'by-sa/3.0'],
    'aitzgorri' => ['Aitzgorri in autumn', 'Aitzol Berasategi', 'by/4.0'],
    'friends' => ['Two dogs at a window', 'Aitzol Berasategi', 'by/4.0'],
    'Wine' => ['A drum and a bottle of wine', 'Jakub Mede', 'by/4.0'],
    'life' => ['A stream in a wood', 'Aitzol Berasategi', 'by/4.0'],
    'Dragonfly' => ['A dragonfly on a twig', 'Bolly', 'by-sa/4.0'],
    'sunset' => ['Sunset over hills', 'Aitzol Berasategi', 'by/4.0'],
    'Picture_0B' => ['A fig in a red bowl', 'Trevor “Freespace”', 'by/4.0'],
];

function import(string $name): int
{
    [$description, $author, $licence] = PHOTOGRAPHS[$name];
    $licence_name = 'CC ' . strtoupper(strtr($licence, '/', ' '));
    $credit = "{$author}, <a href=\"https://creativecommons.org/licenses/{$licence}/\">{$licence_name}</a>";

    $copy = wp_tempnam();
    copy(glob("/usr/share/backgrounds/{$name}_by_*.jpg")[0], $copy);
    $id = media_handle_sideload(['name' => "{$name}.jpg", 'tmp_name' => $copy], 0, $description, [
        'post_excerpt' => $credit,
    ]);
    if (is_wp_error($id)) {
        WP_CLI::error($id);
    }
    update_post_meta($id, '_wp_attachment_image_alt', $description);

    return $id;
}

/** @param array<string, mixed> $attributes */
function block(string $name, string $html, array $attributes = []): string
{
    return get_comment_delimited_block_content("core/{$name}", $attributes, $html) . "\n\n";
}

function paragraph(string $text): string
{
    return block('paragraph', "<p>{$text}</p>");
}

function image(string $name, ?string $align = null): string
{
    $id = import($name);
    $size = $align === null ? 'large' : 'full';
    $html = sprintf(
        '<figure class="wp-block-image %ssize-%s"><img src="%s" alt="%s" class="wp-image-%d"/>'
        . '<figcaption class="wp-element-caption">%s</figcaption></figure>',
        $align === null ? '' : "align{$align} ",
        $size,
        esc_url(wp_get_attachment_image_url($id, $size)),
        esc_attr(get_the_title($id)),
        $id,
        wp_get_attachment_caption($id),
    );

    return block('image', $html, array_filter(['id' => $id, 'sizeSlug' => $size, 'align' => $align]));
}

function columns(string ...$contents): string
{
    $column = static fn(string $html): string => block('column', "<div class=\"wp-block-column\">{$html}</div>");

    return block('columns', '<div class="wp-block-columns">' . implode('', array_map($column, $contents)) . '</div>');
}

function gallery(string ...$images): string
{
    $classes = 'wp-block-gallery alignwide has-nested-images columns-2 is-cropped';

    return block('gallery', "<figure class=\"{$classes}\">" . implode('', $images) . '</figure>', [
        'columns' => 2,
        'linkTo' => 'none',
        'align' => 'wide',
    ]);
}

$content = [
    image('picosdeeuropa', 'full'),
    paragraph('The photograph above loads at once. Those further down wait until you scroll near them.'),
    image('Kleiber', 'wide'),
    paragraph('Throttle the network in your browser’s developer tools and reload to see the blurred placeholders.'),
    image('aitzgorri'),
    columns(image('friends'), image('Wine')),
    paragraph('The post is stored as the editor wrote it. View the page’s source to see what is sent instead.'),
    gallery(image('life'), image('Dragonfly'), image('sunset'), image('Picture_0B')),
];

WP_CLI::line(get_permalink(wp_insert_post(wp_slash([
    'post_title' => 'Nine photographs',
    'post_status' => 'publish',
    'post_content' => implode('', $content),
]))));
