<?php

/** Prints the files that core makes of each photograph, with the part of the original each shows. */

declare(strict_types=1);

const BIG_IMAGE_THRESHOLD = 2560;

$planned = [];
foreach (json_decode($args[0]) as $photo) {
    [$width, $height] = getimagesize($photo);
    $sizes = wp_get_registered_image_subsizes();
    if (max($width, $height) > BIG_IMAGE_THRESHOLD) {
        $sizes['full'] = ['width' => BIG_IMAGE_THRESHOLD, 'height' => BIG_IMAGE_THRESHOLD, 'crop' => false];
    }

    foreach ($sizes as $name => $size) {
        $box = image_resize_dimensions($width, $height, $size['width'], $size['height'], $size['crop']);
        if ($box !== false) {
            $crop = ['left' => $box[2], 'top' => $box[3], 'width' => $box[6], 'height' => $box[7]];
            $planned[] = ['photo' => $photo, 'name' => $name, 'width' => $box[4], 'height' => $box[5], 'crop' => $crop];
        }
    }
}

WP_CLI::line(wp_json_encode($planned));
