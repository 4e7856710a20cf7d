<?php

declare(strict_types=1);

namespace Ferrotype;

/**
 * Stands in for the engine's function, which themes call as they load. Core has no use for the options.
 *
 * @param non-negative-int $width
 * @param non-negative-int $height
 * @param bool|array{'left'|'center'|'right', 'top'|'center'|'bottom'} $crop
 * @param array<string, mixed> $options
 */
function add_image_size(
    string $name,
    int $width = 0,
    int $height = 0,
    bool|array $crop = false,
    array $options = [],
): void {
    \add_image_size($name, $width, $height, $crop);
}
