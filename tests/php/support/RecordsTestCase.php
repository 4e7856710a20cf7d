<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Ferrotype\Plugin\Admin\Media\Places;
use Ferrotype\Plugin\Delivery\Attachments;
use GdImage;

/** The base of tests about what pages link after others have been at the files. Pictures and sizes are tiny, for speed. */
abstract class RecordsTestCase extends SizesTestCase
{
    /** Of the image in `page()`. */
    protected const STYLE = '';

    protected function setUp(): void
    {
        parent::setUp();
        $sides = ['thumbnail' => 60, 'medium' => 120, 'large' => 240];
        foreach ($sides as $size => $side) {
            update_option("{$size}_size_w", $side);
            update_option("{$size}_size_h", $side);
        }
    }

    /** Four soft patches of colour. */
    public static function picture(int $seed = 1, int $width = 320): string
    {
        $corners = imagecreatetruecolor(2, 2);
        foreach (array_slice(unpack('N*', md5((string) $seed, true)), 0, 4) as $index => $random) {
            // Plenty of green, so that a magenta mark shows.
            imagesetpixel($corners, $index % 2, intdiv($index, 2), ($random & 0x9F_FF9F) | 0x00_8000);
        }
        $path = self::temp_directory() . '/photo.jpg';
        imagejpeg(imagescale($corners, $width, intdiv($width * 3, 4), IMG_BILINEAR_FIXED), $path, 95);

        return $path;
    }

    /** An upload with its modern copies and an extra width of 180 pixels. */
    protected static function optimised(int $seed = 1, string $name = 'photo.jpg'): int
    {
        $id = self::upload(self::picture($seed), $name);
        self::want($id, 180, 0, '');
        self::run_queue();

        return $id;
    }

    /** The image in a post. */
    protected static function page(int $id): string
    {
        self::start_page_view();
        [$address, $style] = [wp_get_attachment_image_url($id, 'medium'), static::STYLE];

        return self::render(
            "<figure class=\"wp-block-image\"><img src=\"{$address}\" class=\"wp-image-{$id}\" style=\"{$style}\"></figure>",
        );
    }

    /** @return list<string> The paths of the files that a post links, and the extra widths that a layout may add. */
    protected static function linked(int $id): array
    {
        preg_match_all('~https?://[^\s"\',]+~', self::page($id), $found);
        $folder = dirname(wp_get_attachment_url($id));
        foreach (Attachments::one($id)['ferrotype_renditions'] ?? [] as $extra) {
            $files = $extra['crop'] === ''
                ? array_column([$extra, ...array_values($extra['sources'] ?? [])], 'file')
                : [];
            array_push($found[0], ...array_map(static fn(string $file) => "{$folder}/{$file}", $files));
        }

        return array_values(array_unique(array_map(static::path_of(...), $found[0])));
    }

    protected static function path_of(string $address): string
    {
        $uploads = wp_get_upload_dir();

        return str_replace($uploads['baseurl'], $uploads['basedir'], $address);
    }

    /** @return list<string> Their names. */
    protected static function linked_copies(int $id): array
    {
        return array_values(array_map(basename(...), preg_grep('/\.avif$/', self::linked($id))));
    }

    /** Each linked file is there, and shows what the next of core's files that is as wide shows. */
    protected static function assert_page_is_true(int $id, int $tolerance = 12): void
    {
        $linked = self::linked($id);
        self::assertNotEmpty($linked);
        array_map(self::assertFileExists(...), $linked);
        $core = [];
        foreach (['full', 'large', 'medium'] as $size) {
            $path = static::path_of(wp_get_attachment_image_url($id, $size));
            $core[getimagesize($path)[0]] = self::colors($path);
        }
        foreach ($linked as $path) {
            $width = imagesx(self::decoded($path));
            $cover = min(array_filter(array_keys($core), static fn(int $own) => $own >= $width));
            self::assertEqualsWithDelta($core[$cover], self::colors($path), $tolerance, basename($path));
        }
    }

    /** @return list<int> The red, green and blue of the middle of each quarter. */
    protected static function colors(string $path): array
    {
        [$image, $colors] = [self::decoded($path), []];
        $cells = imagecreatetruecolor(6, 6);
        imagecopyresampled($cells, $image, 0, 0, 0, 0, 6, 6, imagesx($image), imagesy($image));
        foreach ([[1, 1], [4, 1], [1, 4], [4, 4]] as [$x, $y]) {
            array_push($colors, ...array_slice(
                array_values(imagecolorsforindex($cells, imagecolorat($cells, $x, $y))),
                0,
                3,
            ));
        }

        return $colors;
    }

    /** @return list<string> Within the uploads folder, at any depth. */
    protected static function all_files(?string $root = null): array
    {
        $root ??= self::uploads_path();
        $files = new \RecursiveIteratorIterator(new \RecursiveDirectoryIterator($root, \FilesystemIterator::SKIP_DOTS));
        $names = array_map(static fn($path) => ltrim(
            substr($path, strlen($root)),
            '/',
        ), array_keys(iterator_to_array($files)));
        sort($names);

        return $names;
    }

    /** @return array<string, mixed> */
    protected static function status(string ...$flags): array
    {
        return json_decode(Site::main()->wp('ferrotype', 'status', '--format=json', ...$flags)->output(), true);
    }

    protected static function column(int $id): string
    {
        ob_start();
        Places::show_column('ferrotype', $id);

        return trim(strip_tags(str_replace('<br>', ': ', ob_get_clean())), ': ');
    }

    private static function decoded(string $path): GdImage
    {
        return str_ends_with($path, '.avif') ? imagecreatefromavif($path) : imagecreatefromjpeg($path);
    }
}
