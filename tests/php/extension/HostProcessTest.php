<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;

/** The extension shares a process with PHP's forks and with other copies of its codecs. */
final class HostProcessTest extends PictureTestCase
{
    private const LIBRARY = __DIR__ . '/../../../.cache/ferrotype.so';

    /** Defines `work()`, which makes every format on four threads and returns a checksum. */
    private const WORK = '
        ini_set("ferrotype.threads", "4");
        function work(): string {
            $request = fn($format) => ["output" => ["file" => ["format" => $format, "quality" => 80]]];
            $requests = array_map($request, ["jpeg", "png", "gif", "webp", "avif"]);
            return md5(implode(Ferrotype\Internal\Source::open($GLOBALS["argv"][1])->render($requests)["outputs"]));
        }';

    public function test_no_thread_outlives_a_call_even_a_failed_one(): void
    {
        $path = Fixture::save(Drawing::photo(100, 300), 'a.jpg');
        // The kernel lists a joined thread until it has finished exiting, which its flags tell.
        $code =
            self::WORK
            . '
            $is_alive = fn($file) => ((explode(" ", (string) @file_get_contents($file))[8] ?? 4) & 4) === 0;
            $threads = fn() => count(array_filter(glob("/proc/self/task/*/stat"), $is_alive));
            work();
            echo $threads();
            try { Ferrotype\create_placeholder($argv[2]); } catch (Ferrotype\Exception) { echo $threads(); }';

        self::assertSame('11', self::run_php($code, [$path, Fixture::truncated($path, 0.5)]));
    }

    public function test_a_child_forked_after_use_works_too(): void
    {
        $code = self::WORK . '
            $expected = work();
            if (pcntl_fork() === 0) {
                pcntl_alarm(60);
                exit(work() === $expected ? 0 : 1);
            }
            pcntl_wait($status);
            echo json_encode([$status, work() === $expected]);';

        self::assertSame('[0,true]', self::run_php($code, [Fixture::save(Drawing::photo(100, 300), 'a.jpg')]));
    }

    public function test_gd_and_imagick_may_be_loaded_before_or_after(): void
    {
        $code = self::WORK . '
            $gd = imagecreatefromjpeg($argv[1]);
            $imagick = new Imagick($argv[1]);
            $imagick->stripImage();
            echo work();
            foreach (["jpeg", "png", "webp"] as $format) {
                ob_start();
                ("image" . $format)($gd);
                $imagick->setImageFormat($format);
                echo " " . md5(ob_get_clean() . $imagick->getImageBlob());
            }';
        $path = Fixture::save(Drawing::photo(80, 60), 'a.jpg');
        $run = static fn(string ...$extensions): string => self::run_php(
            $code,
            [$path],
            ['-n', ...array_map(static fn(string $name): string => "-dextension={$name}", $extensions)],
        );

        $ours_first = $run(self::LIBRARY, 'gd', 'imagick');

        self::assertMatchesRegularExpression('/^\w{32}( \w{32}){3}$/', $ours_first);
        self::assertSame($ours_first, $run('gd', 'imagick', self::LIBRARY));
    }

    public function test_no_codec_is_exported_or_linked(): void
    {
        $exported = Process::run(['nm', '--dynamic', '--defined-only', '--just-symbols', self::LIBRARY])->output();
        preg_match_all('/NEEDED.*\[([^.]+)/', Process::run(['readelf', '--dynamic', self::LIBRARY])->output(), $needed);

        self::assertSame([], preg_grep('/^(ferrotype_)?get_module$/', explode("\n", $exported), PREG_GREP_INVERT));
        self::assertContains('libc', $needed[1]);
        self::assertSame(
            [],
            preg_grep('/^(libc|libm|libgcc_s|libdl|libpthread|librt|ld-linux.*)$/', $needed[1], PREG_GREP_INVERT),
        );
    }
}
