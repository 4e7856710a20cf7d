<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Imagick;
use LengthException;

/** The first frame of a file as a viewer shows it: upright and in sRGB. ImageMagick and libvips decode it. */
final class Picture
{
    public readonly int $width;
    public readonly int $height;

    public function __construct(
        private readonly Imagick $image,
    ) {
        $this->width = $image->getImageWidth();
        $this->height = $image->getImageHeight();
    }

    public static function open(string $path): self
    {
        return self::from_bytes(file_get_contents($path));
    }

    public static function from_data_uri(string $uri): self
    {
        return self::from_bytes(base64_decode(explode(',', $uri, 2)[1], true));
    }

    public static function from_bytes(string $bytes): self
    {
        $image = new Imagick();
        $image->readImageBlob(substr($bytes, 4, 4) === 'ftyp' ? self::avif_as_png($bytes) : $bytes);
        $image->setFirstIterator();
        $image = $image->getImage();
        $image->autoOrient();
        $image->setImagePage(0, 0, 0, 0);
        if ($image->getImageProfiles('icc', false) !== []) {
            $image->profileImage('icc', Profile::Srgb->bytes());
        }
        $image->transformImageColorspace(Imagick::COLORSPACE_SRGB);

        return new self($image);
    }

    /** @return array{int, int} */
    public function size(): array
    {
        return [$this->width, $this->height];
    }

    /** @return list<int> Red, green, blue and alpha, from 0 to 255. */
    public function color_at(int $x, int $y): array
    {
        return $this->image->exportImagePixels($x, $y, 1, 1, 'RGBA', Imagick::PIXEL_CHAR);
    }

    public function color_count(): int
    {
        return $this->image->getImageColors();
    }

    public function resized(int $width, int $height, int $filter = Imagick::FILTER_LANCZOS): self
    {
        return $this->edited(static fn(Imagick $image) => $image->resizeImage($width, $height, $filter, 1));
    }

    public function cropped(int $x, int $y, int $width, int $height): self
    {
        return $this->edited(static fn(Imagick $image) => $image->cropImage($width, $height, $x, $y));
    }

    /** Counter-clockwise, as WordPress turns. */
    public function rotated(int $degrees): self
    {
        return $this->edited(static fn(Imagick $image) => $image->rotateImage('none', -$degrees));
    }

    /** With left and right swapped. */
    public function mirrored(): self
    {
        return $this->edited(static fn(Imagick $image) => $image->flopImage());
    }

    /** Laid on a background of this colour. */
    public function on(string $color): self
    {
        $ground = new Imagick();
        $ground->newImage($this->width, $this->height, $color);
        $ground->compositeImage($this->image, Imagick::COMPOSITE_OVER, 0, 0);

        return new self($ground);
    }

    /**
     * The mean difference of a sample, from 0 to 255, from `$original` scaled to this size.
     * Lossy encoding of a photograph gives 1 to 4; a wrong profile about 10; a wrong turn or crop 20 or more.
     */
    public function difference_from(self $original): float
    {
        $differences = $this->differences($original->resized($this->width, $this->height));

        return array_sum($differences) / count($differences);
    }

    /** The largest difference of any sample from a picture of the same size. */
    public function worst_difference_from(self $other): int
    {
        return max($this->differences($other));
    }

    /** @return list<int> On black and on white, so that alpha counts and hidden colour does not. */
    private function differences(self $other): array
    {
        if ($this->size() !== $other->size()) {
            throw new LengthException("{$this->width}x{$this->height} is not {$other->width}x{$other->height}");
        }

        $differences = [];
        $has_alpha = $this->image->getImageAlphaChannel() || $other->image->getImageAlphaChannel();
        foreach ($has_alpha ? ['black', 'white'] : ['white'] as $ground) {
            $theirs = $other->on($ground)->samples();
            foreach ($this->on($ground)->samples() as $index => $sample) {
                $differences[] = abs($sample - $theirs[$index]);
            }
        }

        return $differences;
    }

    /** @return list<int> */
    private function samples(): array
    {
        return $this->image->exportImagePixels(0, 0, $this->width, $this->height, 'RGB', Imagick::PIXEL_CHAR);
    }

    private function edited(callable $edit): self
    {
        $image = clone $this->image;
        $edit($image);
        $image->setImagePage(0, 0, 0, 0);

        return new self($image);
    }

    /** ImageMagick 6 drops an AVIF's alpha. */
    private static function avif_as_png(string $bytes): string
    {
        $stem = TestCase::temp_directory() . '/picture';
        file_put_contents("{$stem}.avif", $bytes);
        Process::run(['vips', 'copy', "{$stem}.avif", "{$stem}.png[compression=0]"])->output();

        return file_get_contents("{$stem}.png");
    }
}
