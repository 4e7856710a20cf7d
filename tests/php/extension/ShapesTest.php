<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;

use function Ferrotype\add_image_size;
use function Ferrotype\generate_attachment_metadata;

/** Planes are worked in strips of 128 rows, and JPEG in blocks of 16 pixels. */
final class ShapesTest extends PictureTestCase
{
    public static function shapes(): array
    {
        return self::cases(['1x1', '2x1', '1x300', '300x1', '3x5', '17x127', '16x128', '15x129', '33x257']);
    }

    /** @dataProvider shapes */
    public function test_odd_shapes_are_read_and_written_in_every_format(string $shape): void
    {
        $size = array_map(intval(...), explode('x', $shape));
        // Changes slowly enough for halved chroma to follow, at any size.
        $image = Drawing::gradient(300, 300);
        $image->cropImage($size[0], $size[1], 0, 0);
        $image->setImagePage(0, 0, 0, 0);
        $large = clone $image;
        $large->sampleImage($size[0] * 3, $size[1] * 3);
        $jpeg = Fixture::converted($large, '-sampling-factor 2x2 -quality 98', 'a.jpg');

        foreach (self::FORMATS as $format) {
            $file = self::render($jpeg, $format, $size);
            self::assertSame($size, Picture::from_bytes($file)->size());
            self::assertLessThan(20, Picture::from_bytes($file)->worst_difference_from(new Picture($image)), $format);

            $again = Picture::from_bytes(self::render(Fixture::from_bytes($file, 'a'), 'png'));
            self::assertLessThan(20, $again->worst_difference_from(new Picture($image)), "from {$format}");
        }
    }

    public function test_a_very_wide_jpeg_keeps_its_colour_at_any_reduction(): void
    {
        // ImageMagick's policy refuses this width.
        $image = imagecreatetruecolor(40_000, 140);
        imagefilledrectangle($image, 0, 0, 39_999, 139, 0xC8_6432);
        $path = self::temp_directory() . '/wide.jpg';
        imagejpeg($image, $path, 95);

        foreach ([[39_000, 137], [2560, 9], [16, 1], [1, 1]] as [$width, $height]) {
            $result = imagecreatefromstring(self::render($path, 'jpeg', [$width, $height], ['quality' => 95]));
            $corner = imagecolorsforindex($result, imagecolorat($result, $width - 1, $height - 1));
            self::assertEqualsWithDelta([200, 100, 50, 0], array_values($corner), 2, "{$width}x{$height}");
        }
    }

    public function test_sizes_made_together_each_match_a_direct_downscale(): void
    {
        foreach ([700, 450, 290, 120] as $width) {
            add_image_size("w{$width}", $width);
        }
        $path = Fixture::save(Drawing::photo(800, 600), 'a.png');

        $sizes = generate_attachment_metadata($path)['sizes'];

        self::assertCount(4, $sizes);
        foreach ($sizes as ['file' => $file]) {
            self::assertLessThan(
                1.5,
                Picture::open(dirname($path) . "/{$file}")->difference_from(Picture::open($path)),
                $file,
            );
        }
    }
}
