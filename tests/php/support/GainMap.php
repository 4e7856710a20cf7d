<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** Builds JPEGs that have a gain map, and takes them apart with ExifTool. */
final class GainMap
{
    public const ULTRA_HDR = "xmlns:hdrgm='http://ns.adobe.com/hdr-gain-map/1.0/' hdrgm:Version='1.0'";

    public static function segment(int $marker, string $data): string
    {
        return pack('CCn', 0xFF, $marker, strlen($data) + 2) . $data;
    }

    public static function xmp(string $attributes, string $elements = ''): string
    {
        return self::segment(
            0xE1,
            "http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x='adobe:ns:meta/'>"
            . "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
            . "<rdf:Description {$attributes}>{$elements}</rdf:Description></rdf:RDF></x:xmpmeta>",
        );
    }

    /** The segment that describes a map of two stops. */
    public static function ultra_hdr(): string
    {
        return self::xmp(self::ULTRA_HDR . " hdrgm:GainMapMax='2' hdrgm:HDRCapacityMax='2'");
    }

    /** The same after ISO 21496-1. The flags say by default that it has one channel, in the picture's colours. */
    public static function iso(int $flags = 0x40): string
    {
        $numbers = pack('N*', 0, 1, 2, 1, 0, 1, 2, 1, 1, 1, 1, 64, 1, 64);

        return self::segment(0xE2, "urn:iso:std:iso:ts:21496:-1\0" . pack('NC', 0, $flags) . $numbers);
    }

    /** The file, with these segments after those that PHP's EXIF reader wants first. */
    public static function with_segments(string $path, string $segments): string
    {
        $jpeg = file_get_contents($path);
        for ($at = 2; $jpeg[$at + 1] === "\xE0" || substr($jpeg, $at + 4, 4) === 'Exif';) {
            $at += 2 + unpack('n', $jpeg, $at + 2)[1];
        }

        return substr_replace($jpeg, $segments, $at, 0);
    }

    /** The path of one file with the picture, an index in either byte order, and the pictures that follow it. */
    public static function join(string $picture, array $others, bool $is_little_endian = false): string
    {
        [$order, $short, $long] = $is_little_endian ? ['II', 'v', 'V'] : ['MM', 'n', 'N'];
        $count = 1 + count($others);
        $field = static fn(int ...$numbers): string => pack("{$short}2{$long}2", ...$numbers);
        $directory =
            $order
            . pack("{$short}{$long}{$short}{$short}2{$long}a4", 42, 8, 3, 0xB000, 7, 4, '0100')
            . $field(0xB001, 4, 1, $count)
            . $field(0xB002, 7, 16 * $count, 50)
            . "\0\0\0\0";
        // Offsets count from the directory's start, 8 bytes into its segment, which goes before the first table.
        $at = strpos($picture, "\xFF\xDB\x00");
        $end = strlen($picture) + 8 + strlen($directory) + (16 * $count);
        $entries = pack("{$long}4", 0x03_0000, $end, 0, 0);
        foreach ($others as $other) {
            $entries .= pack("{$long}4", 0, strlen($other), $end - $at - 8, 0);
            $end += strlen($other);
        }
        $indexed = substr_replace($picture, self::segment(0xE2, "MPF\0{$directory}{$entries}"), $at, 0);

        return Fixture::from_bytes($indexed . implode('', $others), 'hdr.jpg');
    }

    /** The second picture, where the file's index says that it is. Empty if there is none. */
    public static function of(string $jpeg): string
    {
        return Process::run(['exiftool', '-b', '-MPImage2', Fixture::from_bytes($jpeg, 'a.jpg')])->output();
    }
}
