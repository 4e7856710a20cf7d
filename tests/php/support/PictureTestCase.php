<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Ferrotype\Plugin\Engine\Engines;
use RuntimeException;
use Throwable;

/** The base of tests that hand the engine a file and look at what comes back. */
abstract class PictureTestCase extends TestCase
{
    protected const FORMATS = ['jpeg', 'png', 'gif', 'webp', 'avif'];

    /** The mean difference that each format's own loss stays under, on the busy test photograph. */
    private const LOSS = ['jpeg' => 9.0, 'png' => 2.5, 'gif' => 9.0, 'webp' => 9.0, 'avif' => 9.0];

    /** At a quarter of the size that loss averages out, and a shift of colour does not. */
    private const COARSE_LOSS = 3.0;

    /** @return array<string, array{string}> */
    public static function formats(): array
    {
        return self::cases(self::FORMATS);
    }

    /**
     * @param list<string|int> $values
     * @return array<string, array{string|int}> A data set for each value, named after it.
     */
    protected static function cases(array $values): array
    {
        return array_combine($values, array_map(static fn($value): array => [$value], $values));
    }

    /**
     * The whole picture, upright, as a file.
     *
     * @param array{int, int}|null $size
     * @param array<string, mixed> $encoding
     */
    protected static function render(string $path, string $format, ?array $size = null, array $encoding = []): string
    {
        $steps = $size === null ? [] : [['crop' => [0, 0, 65_535, 65_535, ...$size]]];
        $output = ['file' => $encoding + ['format' => $format, 'quality' => 82]];

        return self::render_request($path, ['upright' => true, 'steps' => $steps, 'output' => $output]);
    }

    /** @param array<string, mixed> $request */
    protected static function render_request(string $path, array $request): string
    {
        $output = Engines::current()->open($path)->render([$request])['outputs'][0];

        return is_string($output) ? $output : throw new RuntimeException($output['error']);
    }

    /** Asserts that a file shows `$expected`, scaled to the file's size, within its format's loss. */
    protected static function assert_shows(Picture $expected, string $bytes, string $format): void
    {
        self::assertSame("image/{$format}", (new \finfo(FILEINFO_MIME_TYPE))->buffer($bytes));
        $picture = Picture::from_bytes($bytes);
        $expected = $expected->resized(...$picture->size());
        $coarse = $picture->resized((int) ceil($picture->width / 4), (int) ceil($picture->height / 4));

        self::assertLessThan(self::LOSS[$format], $picture->difference_from($expected), "{$format}: detail");
        self::assertLessThan(self::COARSE_LOSS, $coarse->difference_from($expected), "{$format}: colour");
    }

    /** @param class-string<Throwable> $class Exactly this one, not a subclass. */
    protected static function assert_throws(string $class, string $message_part, callable $action): void
    {
        try {
            $action();
        } catch (Throwable $thrown) {
            self::assertSame($class, $thrown::class, $thrown->getMessage());
            self::assertStringContainsString($message_part, $thrown->getMessage());

            return;
        }
        self::fail("Nothing was thrown; expected {$class}: {$message_part}");
    }

    /** @return list<string> The names in a file's directory, hidden ones too. */
    protected static function neighbours(string $path): array
    {
        return array_values(array_diff(scandir(dirname($path)), ['.', '..']));
    }

    /**
     * What PHP code prints in a process of its own.
     *
     * @param list<string> $options For `php`.
     */
    protected static function run_php(string $code, array $arguments = [], array $options = []): string
    {
        $process = Process::run([
            PHP_BINARY,
            ...$options,
            Fixture::from_bytes("<?php {$code}", 'script.php'),
            ...$arguments,
        ]);
        self::assertSame('', $process->stderr);

        return $process->output();
    }
}
