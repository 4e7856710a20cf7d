<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\ArgumentException;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;

use function Ferrotype\create_placeholder;
use function Ferrotype\generate_attachment_metadata;

final class PlaceholderTest extends PictureTestCase
{
    public function test_it_is_a_tiny_copy_of_the_same_shape(): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.jpg');

        $uri = create_placeholder($path);

        self::assertMatchesRegularExpression('~^data:image/webp;base64,[A-Za-z0-9+/]+=*$~', $uri);
        $picture = Picture::from_data_uri($uri);
        self::assertSame($picture->width * 3, $picture->height * 4);
        self::assertLessThan(7, $picture->resized(4, 3)->difference_from(Picture::open($path)));
        self::assertSame($uri, generate_attachment_metadata($path)['placeholder']);
    }

    public function test_it_fits_400_bytes_whatever_the_picture(): void
    {
        foreach ([[1, 1], [16, 16], [27, 28], [28, 27], [23, 28], [3000, 2], [1, 500]] as [$width, $height]) {
            foreach (['RGB', 'RGBA'] as $channels) {
                // Noise in pairs of pixels is the finest that survives the blur.
                $image = Drawing::noise((int) ceil($width / 2), (int) ceil($height / 2), $channels);
                $image->sampleImage($width, $height);

                $uri = create_placeholder(Fixture::save($image, 'noise.png'));

                self::assertLessThanOrEqual(400, strlen($uri), "{$width}x{$height} {$channels}");
                self::assertLessThanOrEqual(28, max(Picture::from_data_uri($uri)->size()));
            }
        }
    }

    public function test_a_transparent_picture_has_one_only_on_request(): void
    {
        $path = Fixture::save(Drawing::logo(), 'logo.png');

        self::assertArrayNotHasKey('placeholder', generate_attachment_metadata($path));
        self::assertSame(0, Picture::from_data_uri(create_placeholder($path))->color_at(0, 0)[3]);
    }

    public function test_an_unknown_option_is_refused(): void
    {
        self::assert_throws(
            ArgumentException::class,
            'unknown field `blur`',
            static fn() => create_placeholder('a.jpg', ['blur' => 2]),
        );
    }
}
