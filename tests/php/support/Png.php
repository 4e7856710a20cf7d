<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** PNG files that ImageMagick does not write, put together from chunks. */
final class Png
{
    private const SIGNATURE = "\x89PNG\r\n\x1A\n";
    private const HEADER_END = 33;

    public static function chunk(string $type, string $data = ''): string
    {
        return pack('N', strlen($data)) . $type . $data . pack('N', crc32($type . $data));
    }

    /** The same pixels, with only these other chunks before and after them. */
    public static function with_chunks(string $png, string $before, string $after = ''): string
    {
        $pixels = self::chunk('IDAT', self::pixel_data($png));

        return substr($png, 0, self::HEADER_END) . $before . $pixels . $after . self::chunk('IEND');
    }

    /** @param list<string> $frames True-colour files of one size. */
    public static function animated(array $frames): string
    {
        $size = substr($frames[0], 16, 8);
        $control = static fn(int $nth): string => self::chunk('fcTL', pack('Na8N2n2C2', $nth, $size, 0, 0, 1, 5, 0, 0));
        $later = '';
        foreach (array_slice($frames, 1) as $index => $frame) {
            $later .= $control((2 * $index) + 1);
            $later .= self::chunk('fdAT', pack('N', (2 * $index) + 2) . self::pixel_data($frame));
        }

        return self::with_chunks($frames[0], self::chunk('acTL', pack('N2', count($frames), 0)) . $control(0), $later);
    }

    public static function black(int $width, int $height): string
    {
        $deflate = deflate_init(ZLIB_ENCODING_DEFLATE, ['level' => 1]);
        $row = str_repeat("\0", 1 + intdiv($width + 7, 8));
        $data = '';
        for ($y = 1; $y <= $height; $y++) {
            $data .= deflate_add($deflate, $row, $y < $height ? ZLIB_NO_FLUSH : ZLIB_FINISH);
        }
        $header = self::chunk('IHDR', pack('N2C5', $width, $height, 1, 0, 0, 0, 0));

        return self::SIGNATURE . $header . self::chunk('IDAT', $data) . self::chunk('IEND');
    }

    public static function pixel_data(string $png): string
    {
        $data = '';
        for ($at = strlen(self::SIGNATURE); $at < strlen($png); $at += $length + 12) {
            ['length' => $length, 'type' => $type] = unpack('Nlength/a4type', $png, $at);
            $data .= $type === 'IDAT' ? substr($png, $at + 8, $length) : '';
        }

        return $data;
    }
}
