<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\ArgumentException;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;

use function Ferrotype\add_image_size;
use function Ferrotype\generate_attachment_metadata;
use function Ferrotype\get_image_sizes;
use function Ferrotype\remove_image_size;

final class ImageSizesTest extends PictureTestCase
{
    public function test_sizes_are_listed_in_order_and_can_be_replaced_and_removed(): void
    {
        add_image_size('wide', 800);
        add_image_size('square', 100, 100, true);
        add_image_size('wide', 900, 300, ['left', 'bottom']);

        $square = ['width' => 100, 'height' => 100, 'crop' => true];
        $wide = ['width' => 900, 'height' => 300, 'crop' => ['left', 'bottom']];
        self::assertSame(['wide' => $wide, 'square' => $square], get_image_sizes());
        self::assertTrue(remove_image_size('wide'));
        self::assertFalse(remove_image_size('wide'));
        self::assertSame(['square' => $square], get_image_sizes());
    }

    public function test_named_arguments_may_skip_defaults(): void
    {
        add_image_size('tall', height: 500, options: []);

        self::assertSame(['tall' => ['width' => 0, 'height' => 500, 'crop' => false]], get_image_sizes());
    }

    public function test_a_numeric_name_is_an_ordinary_array_key(): void
    {
        add_image_size('300', 300);

        self::assertSame(300, get_image_sizes()[300]['width']);
        self::assertSame(300, $GLOBALS['_wp_additional_image_sizes'][300]['width']);
        self::assertSame(
            300,
            generate_attachment_metadata(Fixture::save(Drawing::photo(), 'a.jpg'))['sizes'][300]['width'],
        );
        self::assertTrue(remove_image_size('300'));
    }

    public static function bad_arguments(): array
    {
        return [
            'no name' => [[''], 'name: expected'],
            'negative width' => [['a', -1], 'width: expected 0 to 4294967295 pixels, got -1'],
            'vast height' => [['a', 1, PHP_INT_MAX], 'height: expected'],
            'crop as text' => [['a', 1, 1, 'top'], 'crop: expected a boolean or'],
            'anchors swapped' => [['a', 1, 1, ['top', 'left']], 'got ["top","left"]'],
            'unknown option' => [['a', 1, 1, false, ['sharpen' => 1]], 'options: unknown field `sharpen`'],
        ];
    }

    /** @dataProvider bad_arguments */
    public function test_a_bad_argument_is_named_and_registers_nothing(array $arguments, string $message): void
    {
        self::assert_throws(ArgumentException::class, $message, static fn() => add_image_size(...$arguments));
        self::assertSame([], get_image_sizes());
    }

    public static function states_of_the_global(): array
    {
        return [
            'named but unset' => ['isset($_wp_additional_image_sizes);'],
            'a constant array' => ['$_wp_additional_image_sizes = [];'],
            'not an array' => ['$_wp_additional_image_sizes = "text";'],
            'imported by a function' => ['(function () { global $_wp_additional_image_sizes; })();'],
            'both' => ['$_wp_additional_image_sizes = []; (function () { global $_wp_additional_image_sizes; })();'],
            'copied' => ['Ferrotype\add_image_size("a", 1); $copy = $_wp_additional_image_sizes;'],
        ];
    }

    /** @dataProvider states_of_the_global */
    public function test_sizes_live_in_wordpress_own_global(string $before): void
    {
        $code = $before . '
            $GLOBALS["alias"] = &$GLOBALS["_wp_additional_image_sizes"];
            Ferrotype\add_image_size("a", 7);
            echo $GLOBALS["alias"]["a"]["width"], $copy["a"]["width"] ?? 1;
            $GLOBALS["alias"]["a"]["width"] = 9;
            echo Ferrotype\get_image_sizes()["a"]["width"];';

        self::assertSame('719', self::run_php($code));
        self::assertSame(
            '719',
            self::run_php(strtr($code, [
                '$GLOBALS["alias"] = &$GLOBALS["_wp_additional_image_sizes"];' => '',
                '"alias"' => '"_wp_additional_image_sizes"',
            ])),
        );
    }

    /** @group extension */
    public function test_no_size_or_setting_outlives_its_request(): void
    {
        $script = Fixture::from_bytes('<?php
            echo json_encode([getmypid(), Ferrotype\get_image_sizes(), ini_get("ferrotype.max_side")]), "\n";
            Ferrotype\add_image_size("leak", 10);
            ini_set("ferrotype.max_side", "5");', 'page.php');

        // With -T, one process serves the script as that many requests.
        preg_match_all('/^\[.*/m', Process::run(['php-cgi', '-T', 3, $script])->output(), $responses);

        self::assertCount(3, $responses[0]);
        self::assertCount(1, array_unique($responses[0]));
        self::assertStringEndsWith(',[],"65535"]', $responses[0][0]);
    }
}
