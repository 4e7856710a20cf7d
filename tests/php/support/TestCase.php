<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Ferrotype\Plugin\Engine\Engines;
use PHPUnit\Framework\TestCase as PHPUnitTestCase;

/** The base of every test: photographs, scratch space, and no PHP warning goes unnoticed. */
abstract class TestCase extends PHPUnitTestCase
{
    /** @var list<string> */
    private array $warnings = [];

    /** @var list<string|int> */
    private array $size_names = [];

    /** @var list<string> */
    private array $configured = [];

    /** The path of an installed photograph, by the start of its name. Copy it before writing beside it. */
    protected static function photo(string $name): string
    {
        return Process::script('photo.sh', [$name])->output();
    }

    /** The path of a cached JPEG of exactly this size. Copy it before writing beside it. */
    public static function resized_photo(string $name, int $width, int $height): string
    {
        return Process::script('photo.sh', [$name, "{$width}x{$height}"])->output();
    }

    /** A new, empty directory that lasts until the run ends. */
    public static function temp_directory(): string
    {
        $directory = getenv('FERROTYPE_RUN') . '/temp-' . bin2hex(random_bytes(6));
        mkdir($directory);

        return $directory;
    }

    /** Copies a file into a new temporary directory and returns the copy's path. */
    protected static function temp_copy(string $path, ?string $name = null): string
    {
        $copy = self::temp_directory() . '/' . ($name ?? basename($path));
        copy($path, $copy);

        return $copy;
    }

    /** Changes one of the engine's settings until the test ends. */
    protected function configure(string $setting, string $value): void
    {
        $this->configured[] = $setting;
        Engines::current()->configure($setting, $value);
    }

    protected function setUp(): void
    {
        $this->size_names = self::native_size_names();

        // PHPUnit's handler throws, and code that falls back on any Throwable would hide that.
        set_error_handler(function (int $level, string $message, string $file, int $line): bool {
            $is_third_party_deprecation = $level === E_DEPRECATED && str_contains($file, '/.cache/');
            if ((error_reporting() & $level) !== 0 && !$is_third_party_deprecation) {
                $this->warnings[] = "{$message} in {$file}:{$line}";
            }

            return true;
        });
    }

    protected function assertPostConditions(): void
    {
        $warnings = $this->take_warnings();
        if ($warnings !== []) {
            self::fail("PHP complained:\n" . implode("\n", $warnings));
        }
    }

    protected function tearDown(): void
    {
        restore_error_handler();
        foreach ($this->configured as $setting) {
            Engines::current()->configure($setting, null);
        }
        foreach (array_diff(self::native_size_names(), $this->size_names) as $name) {
            \Ferrotype\remove_image_size((string) $name);
        }
    }

    /**
     * Claims the warnings raised so far, here or in a site. Any left unclaimed fail the test.
     *
     * @return list<string>
     */
    protected function take_warnings(): array
    {
        return [...array_splice($this->warnings, 0), ...Site::take_logged_errors()];
    }

    /** @return list<string|int> */
    private static function native_size_names(): array
    {
        return function_exists('Ferrotype\get_image_sizes') ? array_keys(\Ferrotype\get_image_sizes()) : [];
    }
}
