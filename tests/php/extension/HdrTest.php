<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Png;

final class HdrTest extends PictureTestCase
{
    public static function curves(): array
    {
        // The signals for 26 nits, which is middle grey, for paper white and for 1000 nits, after ITU-R BT.2408.
        return [
            'PQ AVIF' => ['avif', 16, [38, 58, 75]],
            'HLG AVIF' => ['avif', 18, [38, 75, 100]],
            'PQ PNG' => ['png', 16, [38, 58, 75]],
        ];
    }

    /** @dataProvider curves */
    public function test_hdr_light_is_brought_down_to_srgb(string $format, int $transfer, array $percents): void
    {
        $patches = implode(' ', array_map(
            static fn(int $percent): string => "xc:gray({$percent}%)",
            [0, ...$percents],
        ));
        $deep = Fixture::converted(Drawing::flat('red', 1, 1), "+delete -size 32x32 {$patches} +append", 'png48:a.png');
        $png = Fixture::from_bytes(
            Png::with_chunks(file_get_contents($deep), Png::chunk('cICP', pack('C4', 9, $transfer, 0, 1))),
            'a.png',
        );
        $path = $format === 'png' ? $png : Fixture::avif([$png], ['--depth', 10, '--cicp', "9/{$transfer}/9"]);

        $picture = Picture::from_bytes(self::render($path, 'png'));

        [$black, $grey, $white, $bright] = array_map(static fn(int $x): array => $picture->color_at($x, 16), [
            16,
            48,
            80,
            112,
        ]);
        self::assertEqualsWithDelta([0, 0, 0, 255], $black, 1);
        self::assertEqualsWithDelta([101, 101, 101, 255], $grey, 4);
        self::assertGreaterThan(225, $white[1]);
        self::assertGreaterThan($white[1] + 10, $bright[1]);
    }
}
