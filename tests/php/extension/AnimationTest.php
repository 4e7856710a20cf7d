<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Internal\Source;
use Ferrotype\Tests\Support\Animation;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;

final class AnimationTest extends PictureTestCase
{
    private const ENCODING = ['format' => 'webp', 'quality' => 82, 'sibling' => true, 'animated' => true];

    public function test_each_disposal_and_clear_pixels_give_the_gifs_own_frames(): void
    {
        $path = Animation::gif('-delay 5 -dispose none -page 41x31+3+1 -size 30x20 xc:red
            -dispose previous -page +7+5 -size 9x9 xc:lime
            -dispose background ( -size 3x3 xc:none -bordercolor blue -compose copy -border 5x2 -repage +11+9 )
            -dispose none -page +1+3 ( -size 15x15 xc:none -bordercolor yellow -compose copy -border 2 -repage +1+3 )
            -page +35+25 -size 20x20 xc:white');

        [$gif, $webp] = [Animation::from_bytes(file_get_contents($path)), self::converted($path)];

        self::assertSame([50, 50, 50, 50, 50], $webp->delays);
        self::assertSame(0, $webp->frame(3)->color_at(15, 12)[3]);
        self::assertSame(0, $webp->strip->worst_difference_from($gif->strip));
    }

    public function test_tiny_delays_last_as_in_browsers_and_equal_frames_add_up(): void
    {
        $path = Animation::gif(
            '-size 20x20 -delay 0 xc:red xc:red -delay 1 xc:blue -delay 2 xc:lime -delay 700 xc:red',
        );

        self::assertSame([200, 100, 20, 7000], self::converted($path)->delays);
    }

    public function test_it_plays_as_often_as_the_gif(): void
    {
        $once = Animation::blinking(8, 8, 2);
        $repeated = static fn(int $count): string => substr_replace(
            $once,
            "!\xFF\x0BNETSCAPE2.0\3\1" . pack('v', $count) . "\0",
            19,
            0,
        );
        $plays = static fn(string $gif): int => self::converted(Fixture::from_bytes($gif, 'a.gif'))->plays;

        self::assertSame([1, 0, 3, 65_535], array_map($plays, [$once, $repeated(0), $repeated(2), $repeated(65_535)]));
    }

    /**
     * @testWith [""]
     *           ["-interlace PNG"]
     */
    public function test_a_png_blends_replaces_and_hides_its_poster(string $options): void
    {
        $glass = Drawing::flat('rgba(0,0,255,0.5)', 10, 10);
        $frames = [
            [Drawing::flat('red', 40, 30), [0, 0, 1, 25, 0, 0]],
            [$glass, [5, 5, 7, 0, 2, 1]],
            [$glass, [21, 11, 0, 1, 1, 0]],
            [Drawing::flat('lime', 3, 3), [0, 0, 1, 3, 0, 0]],
        ];
        $path = Fixture::from_bytes(Animation::png(Drawing::flat('black', 40, 30), $frames, 4, $options), 'a.png');

        $webp = self::converted($path);

        self::assertSame([[40, 70, 100, 333], 4], [$webp->delays, $webp->plays]);
        self::assertSame([255, 0, 0, 255], $webp->frame(0)->color_at(9, 9));
        self::assertEqualsWithDelta([127, 0, 128, 255], $webp->frame(1)->color_at(14, 14), 1);
        self::assertSame([255, 0, 0, 255], $webp->frame(2)->color_at(14, 14));
        self::assertEqualsWithDelta([0, 0, 255, 128], $webp->frame(2)->color_at(30, 20), 1);
        self::assertSame(0, $webp->frame(3)->color_at(30, 20)[3]);
    }

    public function test_a_film_is_lossy_much_smaller_and_true_at_any_width(): void
    {
        $path = Animation::film(200, 150);
        $gif = Animation::from_bytes(file_get_contents($path));

        $small = self::converted($path, [100, 75]);

        self::assertLessThan(filesize($path), strlen(self::render($path, 'webp', null, self::ENCODING)));
        self::assertSame([[80, 80, 80], [100, 75]], [$small->delays, $small->frame(2)->size()]);
        self::assertLessThan(7, $small->frame(2)->difference_from($gif->frame(2)));
    }

    public function test_a_slow_fade_in_a_photograph_leaves_no_stain(): void
    {
        $frames = [[Drawing::photo(96, 64), [0, 0, 1, 25, 0, 0]]];
        foreach (range(100, 118, 2) as $grey) {
            $frames[] = [Drawing::flat("gray({$grey})", 24, 24), [8, 8, 1, 25, 0, 0]];
        }
        $path = Fixture::from_bytes(Animation::png(Drawing::flat('black', 96, 64), $frames, 0), 'a.png');

        $last = self::converted($path)->frame(10);

        self::assertEqualsWithDelta([118, 118, 118, 255], $last->color_at(20, 20), 3);
        self::assertLessThan(
            9,
            $last->cropped(40, 0, 56, 64)->difference_from((new Picture(Drawing::photo(96, 64)))->cropped(
                40,
                0,
                56,
                64,
            )),
        );
    }

    public function test_what_cannot_be_converted_fails_alone_and_says_why(): void
    {
        $film = file_get_contents(Animation::film(200, 150));
        $cases = [
            '1001 frames of 8x8 pixels are past' => [Animation::blinking(8, 8, 1001), true],
            '2 frames of 2501x2000 pixels are past' => [Animation::blinking(2501, 2000, 2), true],
            '251 frames of 1000x1000 pixels are past' => [Animation::blinking(1000, 1000, 251), true],
            'cannot decode this GIF: frame 3' => [substr($film, 0, -2000), false],
            'expected an animated GIF or PNG' => [Animation::blinking(8, 8, 1), false],
        ];
        $requests = [['output' => ['file' => self::ENCODING]], ['output' => 'placeholder']];

        foreach ($cases as $cause => [$bytes, $is_limit]) {
            [$failure, $placeholder] = Source::open(Fixture::from_bytes($bytes, 'a.gif'))->render($requests)['outputs'];
            self::assertStringContainsString($cause, $failure['error']);
            self::assertSame($is_limit, $failure['is_limit']);
            self::assertStringStartsWith('data:', $placeholder);
        }
        self::assertCount(3, self::converted(Fixture::from_bytes(substr($film, 0, -1), 'a.gif'))->delays);
    }

    public function test_memory_does_not_grow_with_the_frames(): void
    {
        $code = <<<'PHP'
            $file = ['format' => 'webp', 'quality' => 82, 'animated' => true];
            $made = Ferrotype\Internal\Source::open($argv[1])->render([['output' => ['file' => $file]]])['outputs'][0];
            echo substr_count($made, 'ANMF'), ' ', preg_replace('/.*VmHWM:\s*(\d+).*/s', '$1', file_get_contents('/proc/self/status'));
            PHP;
        $run = static fn(int $frames): array => explode(' ', self::run_php($code, [
            Fixture::from_bytes(Animation::blinking(500, 500, $frames), 'a.gif'),
        ]));

        [[, $few], [$frames, $many]] = [$run(10), $run(400)];

        // In kilobytes. The frames would take 400 MB.
        self::assertSame('400', $frames);
        self::assertLessThan($few + 20_000, (int) $many);
    }

    /** @param array{int, int}|null $size */
    private static function converted(string $path, ?array $size = null): Animation
    {
        return Animation::from_bytes(self::render($path, 'webp', $size, self::ENCODING));
    }
}
