<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\ArgumentException;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Tests\Support\PictureTestCase;

use function Ferrotype\add_image_size;
use function Ferrotype\generate_attachment_metadata;
use function Ferrotype\get_image_sizes;
use function Ferrotype\remove_image_size;

final class SizeOptionsTest extends PictureTestCase
{
    public function test_variants_come_and_go_with_their_size(): void
    {
        add_image_size('card', 101, 50, true, ['densities' => [3]]);
        add_image_size('card', 101, 50, true, ['densities' => [1.5], 'label' => 'Card', 'on_demand' => true]);

        self::assertSame(
            [
                'card' => ['width' => 101, 'height' => 50, 'crop' => true, 'on_demand' => true, 'label' => 'Card'],
                'card@1.5x' => [
                    'width' => 152,
                    'height' => 75,
                    'crop' => true,
                    'on_demand' => true,
                    'variant_of' => 'card',
                ],
            ],
            get_image_sizes(),
        );
        self::assertSame(
            [],
            generate_attachment_metadata(self::temp_copy(self::resized_photo('sunset', 300, 200)))['sizes'],
        );

        remove_image_size('card');
        self::assertSame([], get_image_sizes());
    }

    public function test_a_bad_density_registers_nothing(): void
    {
        foreach ([1, 5, NAN, '2x'] as $density) {
            $register = static fn() => add_image_size('card', 100, options: ['densities' => [2, $density]]);
            self::assert_throws(ArgumentException::class, 'options: densities', $register);
        }
        self::assertSame([], get_image_sizes());
    }

    public function test_added_widths_are_few_and_lie_inside_large_steps(): void
    {
        mt_srand(5);
        $added = 0;
        for ($case = 0; $case < 300; $case++) {
            $per_pixel = mt_rand(1, 400) / 1000;
            $widths = array_unique(array_map(static fn() => mt_rand(1, 3000), range(0, mt_rand(0, 6))));
            $files = array_map(static fn($width) => [
                $width,
                500 + (int) ($width * $width * $per_pixel),
            ], array_values($widths));
            $between = Engines::current()->widths_between($files, 2048);

            self::assertLessThanOrEqual(3, count($between));
            foreach ($between as $width) {
                self::assertTrue($width > min($widths) && $width < max($widths) && $width <= 2048);
                self::assertNotContains($width, $widths);
                $added++;
            }
        }
        self::assertGreaterThan(300, $added);
        self::assertSame([], Engines::current()->widths_between([[300, 2000], [1024, 15_000]], 2048));
    }
}
