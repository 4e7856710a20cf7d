<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Internal\Source;
use Ferrotype\LimitException;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Png;
use RuntimeException;

use function Ferrotype\create_placeholder;

final class LimitsTest extends PictureTestCase
{
    protected function tearDown(): void
    {
        array_map(ini_restore(...), array_keys(ini_get_all('ferrotype')));
        parent::tearDown();
    }

    /** @dataProvider formats */
    public function test_each_limit_is_a_setting_that_the_message_names(string $format): void
    {
        $path = Fixture::save(Drawing::flat('red', 1100, 1000), "a.{$format}");
        $limits = [
            'ferrotype.max_megapixels' => ['1', '1100x1000 pixels is past the limit of 1 megapixels'],
            'ferrotype.max_side' => ['1099', '1100x1000 pixels is past the limit of 1099 a side'],
            'ferrotype.max_file_size' => ['100', filesize($path) . ' bytes is past the limit of 100 bytes'],
        ];
        foreach ($limits as $setting => [$value, $message]) {
            ini_set($setting, $value);
            self::assert_throws(
                LimitException::class,
                "{$message} ({$setting})",
                static fn() => create_placeholder($path),
            );
            self::assert_throws(
                LimitException::class,
                $setting,
                static fn() => Source::from_bytes(file_get_contents($path), 'a'),
            );
            ini_restore($setting);
        }

        ini_set('ferrotype.max_side', '1100');
        self::assertSame(1100, Source::open($path)->header()['width']);
    }

    public function test_a_file_past_the_default_limits_is_refused_without_being_read(): void
    {
        $padded = static function (string $path, int $megabytes): string {
            ftruncate(fopen($path, 'r+'), $megabytes << 20);

            return $path;
        };
        $files = [
            'max_megapixels' => $padded(Fixture::huge(20_000, 20_000), 200),
            'max_side' => $padded(Fixture::huge(70_000, 1), 200),
            'max_file_size' => $padded(Fixture::huge(10, 10), 257),
        ];
        $code = '
            $peak = fn() => (int) explode("VmHWM:", file_get_contents("/proc/self/status"))[1];
            $before = $peak();
            try {
                Ferrotype\generate_attachment_metadata($argv[1]);
            } catch (Ferrotype\LimitException $exception) {
                echo json_encode([$exception->getMessage(), $peak() - $before]);
            }';

        foreach ($files as $setting => $path) {
            [$message, $kilobytes] = json_decode(self::run_php($code, [$path]));
            self::assertStringContainsString("(ferrotype.{$setting})", $message);
            self::assertLessThan(10_000, $kilobytes);
        }
    }

    public function test_a_strip_too_tall_for_some_formats_fails_in_those_alone(): void
    {
        $request = static fn(string $format): array => ['output' => ['file' => ['format' => $format, 'quality' => 82]]];

        $outputs = Source::open(Fixture::huge(40, 19_580))->render(array_map($request, self::FORMATS))['outputs'];

        foreach (array_slice($outputs, 0, 3) as $file) {
            self::assertSame([40, 19_580], array_slice(getimagesizefromstring($file), 0, 2));
        }
        self::assertStringContainsString("past WebP's limit of 16383 a side", $outputs[3]['error']);
        self::assertStringContainsString("past AVIF's limit of 16384 a side", $outputs[4]['error']);
    }

    public function test_an_enlargement_is_held_to_the_limits_too(): void
    {
        $enlarge = static fn() => self::render(Fixture::huge(10, 10), 'png', [30_000, 30_000]);

        self::assert_throws(RuntimeException::class, 'ferrotype.max_megapixels', $enlarge);
    }

    public function test_metadata_that_inflates_to_many_megabytes_is_left_out(): void
    {
        $packet = gzcompress('<dc:rights>' . str_repeat('a', 20 << 20) . '</dc:rights>', 1);
        $png = Png::with_chunks(Png::black(8, 8), Png::chunk('iTXt', "XML:com.adobe.xmp\0\1\0\0\0{$packet}"));

        self::assertLessThan(1000, strlen(self::render(Fixture::from_bytes($png, 'a.png'), 'png')));
    }

    public function test_open_basedir_holds_for_reading_and_writing(): void
    {
        $inside = Fixture::huge(80, 80);
        $outside = Fixture::huge(80, 80);
        $base = dirname($inside);
        symlink($outside, "{$base}/link.png");
        symlink($inside, dirname($outside) . '/inward.png');
        $code = '
            ini_set("open_basedir", $argv[1]);
            Ferrotype\add_image_size("small", 40);
            foreach (array_slice($argv, 2) as $path) {
                try {
                    echo count(Ferrotype\generate_attachment_metadata($path)["sizes"]), "\n";
                } catch (Ferrotype\FileException $exception) {
                    echo strrchr($exception->getMessage(), " "), "\n";
                }
            }';
        $climbing = "{$base}/../" . basename(dirname($outside)) . '/huge.png';

        $output = self::run_php($code, [
            $base,
            $inside,
            $outside,
            "{$base}/link.png",
            $climbing,
            dirname($outside) . '/inward.png',
        ]);

        self::assertSame('1' . str_repeat("\n open_basedir", 4), $output);
        self::assertSame(['huge.png', 'inward.png'], self::neighbours($outside));
    }
}
