<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\ArgumentException;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;

use function Ferrotype\compute_breakpoints;
use function Ferrotype\compute_image_breakpoints;

final class BreakpointsTest extends PictureTestCase
{
    public function test_geometric_widths(): void
    {
        $default = compute_breakpoints();

        self::assertCount(31, $default);
        self::assertSame([100, 116, 135, 156, 181], array_slice($default, 0, 5));
        self::assertSame([6380, 7401, 8192], array_slice($default, -3));
        self::assertSame([100, 140, 196, 274, 384], compute_breakpoints(100, 384, 0.20));
        self::assertSame([500, 580, 673, 780, 905, 1050, 1218, 1413, 1639, 1901, 2000], compute_breakpoints(500, 2000));
        self::assertSame([300], compute_breakpoints(300, 300));
        self::assertSame([1, 2, 3], compute_breakpoints(1, 3, 0.01));
        self::assertSame([100, 300, 500], compute_breakpoints(max: 500, tolerance: 1));
    }

    public static function impossible_ranges(): array
    {
        return [
            [[0], 'got min 0'],
            [[-5], 'min: expected'],
            [[200, 100], 'got min 200 and max 100'],
            [[100, 200, 0.0], 'tolerance: expected at least 0.01, got 0'],
            [[100, 200, NAN], 'got NaN'],
            [[100, 200, INF], 'got inf'],
        ];
    }

    /** @dataProvider impossible_ranges */
    public function test_an_impossible_range_is_refused(array $arguments, string $message): void
    {
        self::assert_throws(ArgumentException::class, $message, static fn() => compute_breakpoints(...$arguments));
    }

    public function test_a_picture_gets_widths_about_a_byte_step_apart(): void
    {
        $path = Fixture::save(Drawing::photo(800, 600), 'a.jpg');

        $widths = compute_image_breakpoints($path, ['byte_step' => 15_000]);

        self::assertSame([200, 800], [$widths[0], end($widths)]);
        $bytes = array_map(static fn(int $width) => strlen(self::render($path, 'jpeg', [
            $width,
            (int) round($width * 0.75),
        ])), $widths);
        foreach (array_slice($bytes, 1) as $index => $next) {
            self::assertEqualsWithDelta(15_000, $next - $bytes[$index], 4000);
        }
        self::assertSame(['a.jpg'], self::neighbours($path));
    }

    public function test_the_options_and_the_picture_bound_the_widths(): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.jpg');

        $widths = compute_image_breakpoints($path, [
            'byte_step' => 1,
            'min_width' => 50,
            'max_width' => 300,
            'max_count' => 4,
        ]);

        self::assertSame([4, 50, 300], [count($widths), $widths[0], $widths[3]]);
        self::assertSame([400], compute_image_breakpoints($path, ['max_count' => 1]));
        self::assertSame([400], compute_image_breakpoints($path, ['min_width' => 500]));
        self::assertSame([200, 400], compute_image_breakpoints(Fixture::save(Drawing::flat('red'), 'a.png')));
        self::assertSame(400, max(compute_image_breakpoints(Fixture::oriented(6))));
    }

    public static function bad_options(): array
    {
        return [
            [['byte_step' => 0], 'byte_step: expected at least 1'],
            [['max_count' => -1], 'max_count: invalid value'],
            [['min_width' => 300, 'max_width' => 200], 'max_width: expected at least min_width (300), got 200'],
            [['step' => 1], 'unknown field `step`'],
        ];
    }

    /** @dataProvider bad_options */
    public function test_a_bad_option_is_named(array $options, string $message): void
    {
        $path = Fixture::save(Drawing::flat('red', 8, 8), 'a.jpg');

        self::assert_throws(
            ArgumentException::class,
            $message,
            static fn() => compute_image_breakpoints($path, $options),
        );
    }
}
