<?php

/** Times `wp_generate_attachment_metadata` with one editor, and prints the round as JSON. */

declare(strict_types=1);

namespace Ferrotype\Bench;

use ArrayObject;
use WP_CLI;
use WP_Image_Editor;

const EDITOR_PREFIXES = [
    'ferrotype' => 'Ferrotype',
    'executable' => 'Ferrotype',
    'gd' => 'WP_Image_Editor_GD',
    'imagick' => 'WP_Image_Editor_Imagick',
];

require __DIR__ . '/peak-memory.php';

const BACKGROUND_HOOK = 'ferrotype_complete_attachment';

/** Collects, as keys, the class of every editor that goes to work, also behind another editor. */
function watch_editors(): ArrayObject
{
    $classes = new ArrayObject();
    $record = static function (mixed $value) use ($classes): mixed {
        foreach (array_column(debug_backtrace(), 'object') as $object) {
            if ($object instanceof WP_Image_Editor) {
                $classes[$object::class] = true;
            }
        }

        return $value;
    };
    add_filter('wp_editor_set_quality', $record);
    add_filter('image_make_intermediate_size', $record);

    return $classes;
}

/** @return int The nanoseconds that the attachment's background work took. */
function complete(int $id): int
{
    $start = hrtime(true);
    do_action(BACKGROUND_HOOK, $id);

    return hrtime(true) - $start;
}

/** One view of a post with the picture in its text, which asks for the copies that fit there. */
function show_in_post(int $id): void
{
    $post = wp_insert_post([
        'post_status' => 'publish',
        'post_content' => sprintf(
            '<!-- wp:image --><figure class="wp-block-image size-large"><img src="%s" class="wp-image-%d"/></figure><!-- /wp:image -->',
            wp_get_attachment_image_url($id, 'large'),
            $id,
        ),
    ]);
    $page = wp_remote_retrieve_body(wp_remote_get(get_permalink($post), ['timeout' => 60]));
    if (!str_contains($page, '.avif')) {
        WP_CLI::error("post {$post} shows no AVIF");
    }
    wp_cache_delete($id, 'post_meta');
}

/** @return array{int, float} The attachment's ID and the seconds that its images took. */
function upload(string $photo, bool $background): array
{
    $file = wp_upload_dir()['basedir'] . '/' . uniqid() . '/' . basename($photo);
    wp_mkdir_p(dirname($file));
    copy($photo, $file);
    $id = wp_insert_attachment(['post_mime_type' => wp_get_image_mime($file)], $file);

    $start = hrtime(true);
    $metadata = wp_generate_attachment_metadata($id, $file);
    $nanoseconds = hrtime(true) - $start;
    wp_update_attachment_metadata($id, $metadata);

    if ($background) {
        $nanoseconds += complete($id);
        show_in_post($id);
        $nanoseconds += complete($id);
    }

    return [$id, $nanoseconds / 1e9];
}

/** @return array<string, mixed> Where the attachment keeps a planned size. */
function output(int $id, object $size): array
{
    $metadata = wp_get_attachment_metadata($id);
    $record = $size->name === 'full' ? $metadata : $metadata['sizes'][$size->name] ?? [];
    $directory = dirname(get_attached_file($id));
    $path = $directory . '/' . basename($record['file'] ?? '');
    if (!is_file($path) || array_slice(getimagesize($path), 0, 2) !== [$size->width, $size->height]) {
        WP_CLI::error("{$size->photo} has no {$size->name} size of {$size->width}x{$size->height}");
    }

    $avif = $record['sources']['image/avif']['file'] ?? null;

    return ['size' => $size, 'path' => $path] + ($avif === null ? [] : ['avifPath' => "{$directory}/{$avif}"]);
}

$request = json_decode($args[0]);
$editor = EDITOR_PREFIXES[$request->editor];
if ($editor !== 'Ferrotype') {
    add_filter('wp_image_editors', static fn(): array => [$editor]);
}
if ($request->background && !has_action(BACKGROUND_HOOK)) {
    WP_CLI::error('nothing handles ' . BACKGROUND_HOOK);
}

$editors = watch_editors();
upload($request->warmUp, $request->background);
$round = ['seconds' => 0, 'idleBytes' => peak_bytes()];

$ids = [];
foreach (array_unique(array_column($request->sizes, 'photo')) as $photo) {
    [$ids[$photo], $seconds] = upload($photo, $request->background);
    $round['seconds'] += $seconds;
}
$round['peakBytes'] = peak_bytes();

$used = array_keys($editors->getArrayCopy());
if ($used === [] || preg_grep("/^{$editor}/", $used, PREG_GREP_INVERT) !== []) {
    WP_CLI::error("wanted {$editor} alone to do the work, but it was done by: " . implode(', ', $used));
}

$round['outputs'] = array_map(static fn(object $size): array => output($ids[$size->photo], $size), $request->sizes);
WP_CLI::line(wp_json_encode($round));
