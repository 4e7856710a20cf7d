<?php

/** Fills the library with attachments that have no sizes yet, going round a list of files. */

declare(strict_types=1);

namespace Ferrotype\Bench;

use WP_CLI;

global $wpdb;

$request = json_decode($args[0]);
$wpdb->query('START TRANSACTION');
for ($index = 0; $index < $request->count; $index++) {
    $photo = $request->photos[$index % count($request->photos)];
    // A few hundred to a folder, as a library's months hold.
    $file = intdiv($index, 500) . "/{$index}-" . basename($photo);
    $path = wp_upload_dir()['basedir'] . "/{$file}";
    wp_mkdir_p(dirname($path));
    copy($photo, $path);

    [$width, $height] = getimagesize($path);
    $metadata = ['width' => $width, 'height' => $height, 'file' => $file, 'filesize' => filesize($path), 'sizes' => []];
    $texts = ['post_content', 'post_title', 'post_excerpt', 'to_ping', 'pinged', 'post_content_filtered'];
    $post = ['post_type' => 'attachment', 'post_status' => 'inherit', 'post_mime_type' => 'image/jpeg'];
    $wpdb->insert($wpdb->posts, $post + array_fill_keys($texts, ''));
    $id = $wpdb->insert_id;
    foreach (['_wp_attached_file' => $file, '_wp_attachment_metadata' => serialize($metadata)] as $key => $value) {
        $wpdb->insert($wpdb->postmeta, ['post_id' => $id, 'meta_key' => $key, 'meta_value' => $value]);
    }
}
$wpdb->query('COMMIT');
WP_CLI::line('null');
