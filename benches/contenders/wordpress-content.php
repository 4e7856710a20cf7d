<?php

/**
 * Times core's pass over a post, and ours over its result. Prints JSON.
 * With `publish`, it publishes that post instead, and prints its address.
 * Usage: wp eval-file --use-include wordpress-content.php PHOTO [publish]
 */

declare(strict_types=1);

namespace Ferrotype\Bench\Content;

use Closure;
use Ferrotype\Plugin\Delivery\Rewriter;
use WP_CLI;

const IMAGES = 30;

/** @return list<int> Attachments with the files and records of one real upload, each under a name of its own. */
function attachments(string $photo): array
{
    $copy = wp_tempnam();
    copy($photo, $copy);
    $upload = media_handle_sideload(['name' => 'photograph.jpg', 'tmp_name' => $copy]);
    do_action('ferrotype_complete_attachment', $upload);
    $keys = ['_wp_attachment_metadata', '_ferrotype_manifest'];
    $json = wp_json_encode(array_map(static fn(string $key) => get_post_meta(
        $upload,
        $key,
        true,
    ), $keys), JSON_PRESERVE_ZERO_FRACTION);
    $files = glob(dirname(get_attached_file($upload)) . '/photograph*');

    return array_map(
        static function (int $number) use ($keys, $json, $files): int {
            $renamed = static fn(string $text): string => str_replace('photograph', "photograph-{$number}", $text);
            array_map(static fn(string $file) => copy($file, dirname($file) . '/' . $renamed(basename($file))), $files);
            $records = array_combine($keys, json_decode($renamed($json), associative: true));
            $id = wp_insert_attachment([
                'post_mime_type' => 'image/jpeg',
                'meta_input' => wp_slash($records),
            ], $records[$keys[0]]['file']);
            // It finds everything there, and leaves the receipt that a page view checks.
            do_action('ferrotype_complete_attachment', $id);

            return $id;
        },
        range(1, IMAGES),
    );
}

/** @param list<int> $ids */
function post(array $ids): string
{
    $sentence = 'The light fell slowly across the valley, and we waited for the clouds to clear the ridge. ';
    $text = '<p class="wp-block-paragraph">' . str_repeat($sentence, 7) . '<a href="/more/">Read <em>on</em>.</a></p>';
    $section = static fn(int $id): string => sprintf(
        '%s<figure class="wp-block-image size-large"><img src="%s" alt="A valley" class="wp-image-%d"/>%s</figure>',
        str_repeat("{$text}\n", 3),
        wp_get_attachment_image_url($id, 'large'),
        $id,
        '<figcaption class="wp-element-caption">The valley</figcaption>',
    );

    return implode("\n", array_map($section, $ids));
}

function seconds(Closure $work): float
{
    $start = hrtime(as_number: true);
    $work();

    return (hrtime(as_number: true) - $start) / 1e9;
}

/** @return array<string, string|int|float> */
function measure(string $label, string $html, int $rounds): array
{
    $images = substr_count($html, '<img');
    $prepared = wp_filter_content_tags($html, 'the_content');
    if (substr_count(Rewriter::rewrite($prepared, in_layout: true), ' data-ferrotype=') !== $images) {
        WP_CLI::error("Not every image of \"{$label}\" was rewritten.");
    }

    // Taking turns spreads the machine's noise over both.
    $core = [];
    $ours = [];
    for ($round = 0; $round < $rounds; $round++) {
        $core[] = seconds(static fn() => wp_filter_content_tags($html, 'the_content'));
        $ours[] = seconds(static fn() => Rewriter::rewrite($prepared, in_layout: true));
    }
    sort($core);
    sort($ours);

    return [
        'label' => $label,
        'bytes' => strlen($html),
        'images' => $images,
        'core' => $core[intdiv($rounds, 2)],
        'ours' => $ours[intdiv($rounds, 2)],
    ];
}

$ids = attachments($args[0]);
$post = post($ids);
if (($args[1] ?? null) === 'publish') {
    WP_CLI::line(get_permalink(wp_insert_post(['post_content' => $post, 'post_status' => 'publish'])));

    return;
}
// Only a page is rewritten, and a page is what has a head.
$GLOBALS['wp_actions']['wp_head'] = 1;
// The first view asks for fitted copies, which every later view has to check too.
Rewriter::rewrite(wp_filter_content_tags($post, 'the_content'), in_layout: true);
array_map(static fn(int $id) => do_action('ferrotype_complete_attachment', $id), $ids);
$repeated = static fn(int $bytes): string => str_repeat($post, (int) round($bytes / strlen($post)));

WP_CLI::line(wp_json_encode([
    measure('Post', $post, rounds: 301),
    measure('Post repeated to 1 MB', $repeated(1_000_000), rounds: 21),
    measure('Post repeated to 10 MB', $repeated(10_000_000), rounds: 5),
]));
