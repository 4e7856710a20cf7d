<?php

/** The arithmetic behind the plugin's crops and extra widths, for editors and type checkers. Never load this file. */

declare(strict_types=1);

namespace Ferrotype\Internal;

/**
 * The largest part of a picture that has the target's shape.
 *
 * @internal
 * @param array{width: int, height: int} $picture
 * @param array{width: int, height: int} $target
 * @param array<string, array{x: float, y: float}> $crop One entry, `anchor` or `focus`.
 * @return array{float, float, float, float} Left, top, width and height, as shares of the picture's sides.
 */
function crop_part(array $picture, array $target, array $crop): array {}

/**
 * Where a point is after edits, or null if they crop it away.
 *
 * @internal
 * @param array{width: int, height: int} $picture
 * @param list<array<string, mixed>> $steps
 * @param array{float, float} $point
 * @return array{float, float}|null
 */
function point_after(array $picture, array $steps, array $point): ?array {}

/**
 * A few widths that halve the largest steps in bytes between existing files.
 *
 * @internal
 * @param list<array{int, int}> $files The width and bytes of each.
 * @return list<int>
 */
function widths_between(array $files, int $max_width): array {}
