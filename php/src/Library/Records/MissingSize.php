<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Engine\Engines;

/**
 * An extra size that an attachment should have. Its key is a width, as in `900`, or a crop, as in `400x300 focal`.
 *
 * @phpstan-import-type Dimensions from Framing
 * @phpstan-import-type Point from FocalPoint
 *
 * @internal
 */
final class MissingSize
{
    private const KEY = '/^([1-9]\d{0,4})(?:x([1-9]\d{0,4}) (focal|auto|(?:anchor|focus):[\d.]{1,8},[\d.]{1,8}))?$/D';

    /** @param int $height Ignored for the whole picture, whose shape an edit can change. */
    public function __construct(
        public readonly int $width,
        public readonly int $height = 0,
        public readonly string $crop = '',
    ) {}

    public static function from_key(string $key): ?self
    {
        $parts = [];

        return preg_match(self::KEY, $key, $parts) === 1
            ? new self((int) $parts[1], (int) ($parts[2] ?? 0), $parts[3] ?? '')
            : null;
    }

    public function key(): string
    {
        return $this->crop === '' ? (string) $this->width : "{$this->width}x{$this->height} {$this->crop}";
    }

    /** Nothing is enlarged, and the whole picture at its own width is there already. */
    public function fits(ImageFile $full): bool
    {
        return $this->crop === ''
            ? $this->width < $full->width
            : $this->width <= $full->width && $this->height <= $full->height;
    }

    /** @param Point|null $point What `focal` or `auto` stands for. */
    public function framing(ImageFile $full, ?array $point): Framing
    {
        if ($this->crop === '') {
            return new Framing($this->width, max(1, (int) round(($this->width * $full->height) / $full->width)));
        }
        [$kind, $across, $down] = explode(',', strtr($this->crop, ':', ',')) + ['', '', ''];
        [$x, $y] = $point ?? FocalPoint::from_percentages($across, $down) ?? [0.5, 0.5];

        return new Framing(
            $this->width,
            $this->height,
            Engines::current()->crop_part(
                ['width' => $full->width, 'height' => $full->height],
                ['width' => $this->width, 'height' => $this->height],
                [$kind === 'anchor' ? 'anchor' : 'focus' => ['x' => $x, 'y' => $y]],
            ),
        );
    }
}
