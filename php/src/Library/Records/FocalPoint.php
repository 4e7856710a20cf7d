<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Storage\Records;

/**
 * The place that crops keep in view. Each edit of a picture has its own, so restoring the original restores its point.
 *
 * @phpstan-type Point array{float, float}
 *
 * @internal
 */
final class FocalPoint
{
    public const KEY = '_ferrotype_focal_point';

    private const RESPONSIVE_PICS_KEY = 'responsive_pics_focal_point';

    /** @return Point|null From 0 to 1, across and down. */
    public static function of(int $id): ?array
    {
        $is_known = metadata_exists('post', $id, self::KEY) || metadata_exists('post', $id, self::RESPONSIVE_PICS_KEY);

        return $is_known ? self::in_file($id, Attachment::attached_file($id)) : null;
    }

    /** @return Point|null */
    public static function in_file(int $id, string $file): ?array
    {
        $own = Records::meta($id, self::KEY);
        $stored = Records::map(
            $own[self::version($file)] ?? ($own === [] ? Records::meta($id, self::RESPONSIVE_PICS_KEY) : null),
        );

        return self::from_percentages($stored['x'] ?? null, $stored['y'] ?? null);
    }

    /** @return Point|null */
    public static function from_percentages(mixed $x, mixed $y): ?array
    {
        $share = static fn(float $percent): float => round(max(0.0, min(100.0, $percent)) / 100, 3);

        return is_numeric($x) && is_numeric($y) ? [$share((float) $x), $share((float) $y)] : null;
    }

    /**
     * Takes the point through an edit of the attached file. A crop that leaves it out leaves none.
     *
     * @throws Exception
     */
    public static function carry(int $id, Editor $editor, string $new_file): void
    {
        $point = self::of($id);
        if ($point !== null) {
            ['width' => $width, 'height' => $height] = $editor->input_file()->header;
            self::store($id, Attachment::attached_file($id), $point);
            self::store(
                $id,
                $new_file,
                Engines::current()->point_after(['width' => $width, 'height' => $height], $editor->steps(), $point),
            );
        }
    }

    /** @param Point|null $point */
    public static function store(int $id, string $file, ?array $point): void
    {
        $percentages = $point === null ? [] : ['x' => round($point[0] * 100, 1), 'y' => round($point[1] * 100, 1)];
        Records::store($id, self::KEY, array_replace(Records::meta($id, self::KEY), [
            self::version($file) => $percentages,
        ]));
    }

    private static function version(string $file): string
    {
        return ltrim((new ImageFile('', ['file' => $file]))->edit_mark(), '-') ?: 'original';
    }
}
