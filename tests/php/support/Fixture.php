<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Imagick;

/** Test files. Each call returns the path of a new one, in a directory of its own. The name chooses the format. */
final class Fixture
{
    public const JXL_DATA = '/usr/share/libjxl-testdata';
    public const ARTIST = 'Zoë Example';
    public const COPYRIGHT = '© Example Pictures';

    public static function from_bytes(string $bytes, string $name): string
    {
        $path = TestCase::temp_directory() . "/{$name}";
        file_put_contents($path, $bytes);

        return $path;
    }

    /** A PNG is 8-bit true colour. */
    public static function save(Imagick $image, string $name): string
    {
        $path = TestCase::temp_directory() . "/{$name}";
        $extension = strtolower(pathinfo($name, PATHINFO_EXTENSION));
        if ($extension === 'avif') {
            return self::avif([self::save($image, 'frame.png')], [], $name);
        }

        $image = clone $image;
        $image->setImageCompressionQuality($extension === 'png' ? 15 : 92);
        $png = $image->getImageAlphaChannel() ? 'png32' : 'png24';
        $format = $extension === 'png' ? $png : $extension;
        $image->writeImages("{$format}:{$path}", true);

        return $path;
    }

    /** What `convert` writes after these options. `$target` is a name, with a prefix such as `png8:` if needed. */
    public static function converted(Imagick $image, string $options, string $target): string
    {
        [$prefix, $name] = str_contains($target, ':') ? explode(':', $target) : [null, $target];
        $path = TestCase::temp_directory() . "/{$name}";
        $output = $prefix === null ? $path : "{$prefix}:{$path}";
        Process::run([
            'convert',
            self::save($image, 'in.png'),
            ...array_filter(explode(' ', $options), strlen(...)),
            $output,
        ])->output();

        return $path;
    }

    /**
     * @param list<string> $frames PNG files.
     * @param list<string|int> $options For `avifenc`.
     */
    public static function avif(array $frames, array $options = [], string $name = 'picture.avif'): string
    {
        $path = TestCase::temp_directory() . "/{$name}";
        Process::run(['avifenc', '--speed', 10, '--min', 0, '--max', 12, ...$options, ...$frames, $path])->output();

        return $path;
    }

    /** Stored on its side or mirrored, so that a viewer who follows the EXIF tag sees `Drawing::photo`. */
    public static function oriented(int $tag, string $name = 'turned.jpg', int $width = 400, int $height = 300): string
    {
        $image = Drawing::photo($width, $height);
        $image->setImageOrientation([6 => 8, 8 => 6][$tag] ?? $tag);
        $image->autoOrient();

        return Tags::write(self::save($image, $name), ['EXIF:Orientation' => $tag]);
    }

    /** `Drawing::photo`, converted to a profile that it then carries. */
    public static function profiled(
        Profile $profile,
        string $name = 'profiled.jpg',
        int $width = 400,
        int $height = 300,
    ): string {
        $image = Drawing::photo($width, $height);
        $image->profileImage('icc', Profile::Srgb->bytes());
        $image->profileImage('icc', $profile->bytes());

        return self::save($image, $name);
    }

    /** An indexed PNG. */
    public static function palette(Imagick $image, int $colors = 64, bool $dithered = false): string
    {
        $dither = $dithered ? '-dither FloydSteinberg' : '+dither';

        return self::converted($image, "{$dither} -colors {$colors} -strip", 'png8:palette.png');
    }

    /** Three frames: red, lime and blue. */
    public static function animation(string $name = 'moving.gif', int $width = 400, int $height = 300): string
    {
        $frames = array_map(static fn($color) => Drawing::flat($color, $width, $height), ['red', 'lime', 'blue']);
        $as_png = static fn(Imagick $frame): string => self::save($frame, 'frame.png');
        if (str_ends_with($name, '.avif')) {
            return self::avif(array_map($as_png, $frames), [], $name);
        }
        if (str_ends_with($name, '.png')) {
            return self::from_bytes(
                Png::animated(array_map(file_get_contents(...), array_map($as_png, $frames))),
                $name,
            );
        }

        $sequence = new Imagick();
        foreach ($frames as $frame) {
            $frame->setImageDelay(20);
            $sequence->addImage($frame);
        }

        return self::save($sequence, $name);
    }

    /** A photograph with an artist, a copyright notice, a camera and a location, in EXIF and XMP. */
    public static function credited(string $name = 'credited.jpg', int $width = 400, int $height = 300): string
    {
        return Tags::write(self::save(Drawing::photo($width, $height), $name), [
            'EXIF:Artist' => self::ARTIST,
            'EXIF:Copyright' => self::COPYRIGHT,
            'EXIF:Model' => 'Box Camera',
            'EXIF:GPSLatitude' => 48.5,
            'EXIF:GPSLatitudeRef' => 'N',
            'XMP-dc:Rights' => self::COPYRIGHT,
            'XMP-exif:GPSLatitude' => 48.5,
        ]);
    }

    /** An Ultra HDR JPEG: `Drawing::photo`, then a grey gain map that a multi-picture index points to. */
    public static function gain_map(int $width = 400, int $height = 300): string
    {
        $picture = GainMap::with_segments(
            self::save(Drawing::photo($width, $height), 'a.jpg'),
            GainMap::xmp(GainMap::ULTRA_HDR),
        );
        $grey = self::save(Drawing::flat('gray', intdiv($width, 4), intdiv($height, 4)), 'map.jpg');

        return GainMap::join($picture, [GainMap::with_segments($grey, GainMap::ultra_hdr())]);
    }

    /** A copy with only the first `$share` of the bytes. */
    public static function truncated(string $path, float $share): string
    {
        return self::from_bytes(file_get_contents($path, length: (int) (filesize($path) * $share)), basename($path));
    }

    /** A valid black PNG of any size, in few bytes. */
    public static function huge(int $width, int $height): string
    {
        return self::from_bytes(Png::black($width, $height), 'huge.png');
    }
}
