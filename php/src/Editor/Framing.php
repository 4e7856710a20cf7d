<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Storage\Records;

/**
 * Which part of a picture a file shows, and at what size. It holds for the original and its `-scaled` file alike.
 *
 * @phpstan-import-type Step from Input
 * @phpstan-type Part array{float, float, float, float}
 * @phpstan-type Dimensions array{width: int, height: int}
 *
 * @internal
 */
final class Framing
{
    public const WHOLE = [0.0, 0.0, 1.0, 1.0];

    /** The same crop of the original and of its `-scaled` file differs by rounding. */
    private const TOLERANCE = 0.002;

    /** @param Part $part Left, top, width and height, as shares of the picture's sides. */
    public function __construct(
        public readonly int $width,
        public readonly int $height,
        public readonly array $part = self::WHOLE,
    ) {}

    /**
     * What core, with its filters, makes of a size. Null if that would be an enlargement.
     *
     * @param Dimensions $picture
     */
    public static function of_size(array $picture, mixed $width, mixed $height, mixed $crop): ?self
    {
        /** @var array{int, int} $bounds Core rounds a fraction in its own way. */
        $bounds = array_map(self::number(...), [$width, $height]);
        /** @var bool|array{string, string} $crop Core passes on whatever it is given. */
        $numbers = image_resize_dimensions($picture['width'], $picture['height'], $bounds[0], $bounds[1], $crop);
        $box = array_map(Records::integer(...), array_values(Records::map($numbers)));
        if (count($box) < 8 || min($box[4], $box[5], $box[6], $box[7]) < 1) {
            return null;
        }
        $share = static fn(int $pixels, int $side): float => round($pixels / $side, 6);

        return new self($box[4], $box[5], [
            $share($box[2], $picture['width']),
            $share($box[3], $picture['height']),
            $share($box[6], $picture['width']),
            $share($box[7], $picture['height']),
        ]);
    }

    /**
     * @param Dimensions $picture
     * @return Step
     */
    public function step(array $picture): array
    {
        [$left, $top, $width, $height] = $this->part;
        $pixels = static fn(float $share, int $side): int => (int) round($share * $side);

        return ['crop' => [
            $pixels($left, $picture['width']),
            $pixels($top, $picture['height']),
            max(1, $pixels($width, $picture['width'])),
            max(1, $pixels($height, $picture['height'])),
            $this->width,
            $this->height,
        ]];
    }

    /**
     * The same size, with a point as near its middle as the picture allows.
     *
     * @param Dimensions $picture
     */
    public function around(array $picture, float $x, float $y): self
    {
        $size = ['width' => $this->width, 'height' => $this->height];

        return new self($this->width, $this->height, Engines::current()->crop_part($picture, $size, ['focus' => [
            'x' => $x,
            'y' => $y,
        ]]));
    }

    /** Browsers and other editors may round a side the other way. */
    public function is_about(int $width, int $height): bool
    {
        return abs($this->width - $width) <= 1 && abs($this->height - $height) <= 1;
    }

    /** @param Part $part */
    public function shows(array $part): bool
    {
        return (
            max(array_map(static fn(float $a, float $b): float => abs($a - $b), $this->part, $part)) <= self::TOLERANCE
        );
    }

    /** Tells this crop from others of its size in a file name: the left and top edges, in thousandths. */
    public function mark(): string
    {
        return sprintf('at%d-%d', round($this->part[0] * 1000), round($this->part[1] * 1000));
    }

    /** A whole number stays an integer, since filters compare sizes strictly. */
    private static function number(mixed $value): float|int
    {
        $number = is_numeric($value) ? (float) $value : 0.0;

        return floor($number) === $number ? (int) $number : $number;
    }

    /** The name that core would give a file: `cat-400x400.jpg` for `cat-at125-0-400x400.jpg`. */
    public static function unmarked(string $file): string
    {
        return (string) preg_replace('/-at\d+-\d+(?=-\d+x\d+\.\w+$)/', '', $file);
    }
}
