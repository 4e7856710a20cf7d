<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Imagick;

/** An animation as libvips plays it, and files to play. */
final class Animation
{
    /**
     * @param Picture $strip Every frame, each below the one before.
     * @param list<int> $delays In milliseconds.
     * @param int $plays 0 for ever.
     */
    private function __construct(
        public readonly Picture $strip,
        public readonly array $delays,
        public readonly int $plays,
    ) {}

    /** Of a GIF or a WebP. */
    public static function from_bytes(string $bytes): self
    {
        $path = Fixture::from_bytes($bytes, 'animation');
        Process::run(['vips', 'copy', "{$path}[n=-1]", "{$path}.png[compression=0,strip]"])->output();
        preg_match_all('/^(delay|loop): (.*)$/m', Process::run(['vipsheader', '-a', $path])->output(), $found);
        $fields = array_combine($found[1], $found[2]);

        return new self(
            Picture::open("{$path}.png"),
            array_map(intval(...), explode(' ', trim($fields['delay']))),
            (int) $fields['loop'],
        );
    }

    public function frame(int $index): Picture
    {
        $height = intdiv($this->strip->height, count($this->delays));

        return $this->strip->cropped(0, $index * $height, $this->strip->width, $height);
    }

    /** The path of a GIF that `convert` makes of these arguments. */
    public static function gif(string $arguments): string
    {
        $path = TestCase::temp_directory() . '/moving.gif';
        Process::run(['convert', ...preg_split('/\s+/', trim($arguments)), $path])->output();

        return $path;
    }

    /** The path of a GIF that pans across a photograph. */
    public static function film(int $width = 400, int $height = 300, int $frames = 3): string
    {
        static $made = [];
        $photo = TestCase::resized_photo('picosdeeuropa', $width + (10 * $frames), $height);
        $crop = static fn(int $nth): string => "( {$photo} -crop {$width}x{$height}+" . (10 * $nth) . '+0 +repage )';
        $arguments = '-delay 8 ' . implode(' ', array_map($crop, range(0, $frames - 1)));

        return Fixture::from_bytes($made[$arguments] ??= file_get_contents(self::gif($arguments)), 'film.gif');
    }

    /** The bytes of a GIF with a screen of any size, whose frames are each one pixel. */
    public static function blinking(int $width, int $height, int $frames): string
    {
        $frame = static fn(int $nth): string => (
            "!\xF9\4\0\2\0\0\0," . pack('v4', 0, 0, 1, 1) . "\0\2\2" . (($nth % 2) === 0 ? 'D' : 'L') . "\1\0"
        );

        return (
            'GIF89a'
            . pack('v2', $width, $height)
            . "\x80\0\0\xFF\0\0\0\0\xFF"
            . implode('', array_map($frame, range(1, $frames)))
            . ';'
        );
    }

    /**
     * The bytes of an APNG whose first picture is not one of its frames.
     *
     * @param list<array{Imagick, list<int>}> $frames Each with its left, top, delay as a fraction, disposal and blending.
     */
    public static function png(Imagick $poster, array $frames, int $plays, string $options = ''): string
    {
        $file = static fn(Imagick $image): string => file_get_contents(Fixture::converted(
            $image,
            $options,
            'png32:a.png',
        ));
        $later = '';
        foreach ($frames as $index => [$image, $numbers]) {
            $size = [$image->getImageWidth(), $image->getImageHeight()];
            $later .= Png::chunk('fcTL', pack('N5n2C2', 2 * $index, ...$size, ...$numbers));
            $later .= Png::chunk('fdAT', pack('N', (2 * $index) + 1) . Png::pixel_data($file($image)));
        }

        return Png::with_chunks($file($poster), Png::chunk('acTL', pack('N2', count($frames), $plays)), $later);
    }
}
