<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Ferrotype\Plugin\Library\Progress\MissingSizes;

/** The base of tests about extra files and crops. */
abstract class SizesTestCase extends LibraryTestCase
{
    /** 900 by 300, in three squares of red, green and blue. */
    protected static function stripes(): string
    {
        $image = imagecreatetruecolor(900, 300);
        foreach ([0xDD_1111, 0x11_DD11, 0x11_11DD] as $index => $color) {
            imagefilledrectangle($image, $index * 300, 0, ($index * 300) + 299, 299, $color);
        }
        $path = self::temp_directory() . '/stripes.jpg';
        imagejpeg($image, $path, 90);

        return $path;
    }

    /** Which of the stripes is in the middle of a file. */
    protected static function stripe_in(string $file): string
    {
        $picture = Picture::open(self::uploads_path(basename($file)));
        [$width, $height] = $picture->size();
        $color = $picture->color_at(intdiv($width, 2), intdiv($height, 2));
        $channels = ['red' => $color[0], 'green' => $color[1], 'blue' => $color[2]];

        return array_search(max($channels), $channels, true);
    }

    protected static function want(int $id, int $width, int $height, string ...$crops): void
    {
        MissingSizes::add_extra_sizes($id, array_map(static fn($crop) => [
            'width' => $width,
            'height' => $height,
            'crop' => $crop,
        ], $crops));
    }

    /** @return list<array<string, mixed>> */
    protected static function renditions(int $id): array
    {
        wp_cache_delete($id, 'post_meta');

        return wp_get_attachment_metadata($id)['ferrotype_renditions'] ?? [];
    }

    /** @return array<string, string> The stripe that each crop shows. */
    protected static function stripes_by_crop(int $id): array
    {
        $stripes = array_map(self::stripe_in(...), array_column(self::renditions($id), 'file', 'crop'));
        ksort($stripes);

        return $stripes;
    }

    protected static function render(string $content): string
    {
        $GLOBALS['wp_actions']['wp_head'] = 1;

        return apply_filters('the_content', $content);
    }

    /** @return list<string> The statements other than reads that `$work` sent. */
    protected static function writes_of(callable $work): array
    {
        $queries = new \ArrayObject();
        $note = static fn(string $query) => $queries[] = $query;
        add_filter('query', $note);
        $work();
        remove_filter('query', $note);

        return array_values(preg_grep('/^\s*SELECT/i', $queries->getArrayCopy(), PREG_GREP_INVERT));
    }

    protected static function sharer_of(int $id): int
    {
        $sharer = wp_insert_attachment(['post_mime_type' => get_post_mime_type($id)], get_attached_file($id));
        wp_update_attachment_metadata($sharer, wp_get_attachment_metadata($id));

        return $sharer;
    }
}
