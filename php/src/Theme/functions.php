<?php

declare(strict_types=1);

namespace Ferrotype;

use Ferrotype\Plugin\Theme\Call;

/**
 * An `img` with the files that a layout needs, inside a `picture` if formats or art direction call for one.
 *
 * @param mixed $id An attachment's ID. Anything but an image's gives an empty string.
 * @param array<array-key, mixed>|int|string $layout A grid string, registered sizes, a width or slots.
 * @param array<string, mixed> $options
 */
function image(mixed $id, array|int|string $layout, array $options = []): string
{
    return (new Call($id, $layout, $options))->image();
}

/**
 * A `picture` with a source for each rule or slot of the layout.
 *
 * @param array<array-key, mixed>|int|string $layout
 * @param array<string, mixed> $options
 */
function picture(mixed $id, array|int|string $layout, array $options = []): string
{
    return (new Call($id, $layout, $options))->picture();
}

/**
 * A `style` element that gives the option `selector` a responsive background. Without that option, also a `div`.
 *
 * @param array<array-key, mixed>|int|string $layout
 * @param array<string, mixed> $options
 */
function background(mixed $id, array|int|string $layout, array $options = []): string
{
    return (new Call($id, $layout, $options))->background();
}

/**
 * What `image()` would render, for markup of your own. `null` if `$id` is not an image's.
 *
 * @param array<array-key, mixed>|int|string $layout
 * @param array<string, mixed> $options
 * @return array{id: int, alt: string, placeholder: string|null, variants: list<array<array-key, mixed>>}|null
 */
function image_data(mixed $id, array|int|string $layout, array $options = []): ?array
{
    return (new Call($id, $layout, $options))->data();
}
