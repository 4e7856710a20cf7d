<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Executable;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\TestCase;

/** The same code prints the same with the executable as with the extension. */
final class AgreementTest extends TestCase
{
    public function test_the_public_names_and_constants_are_the_extension_s(): void
    {
        $code = '
            foreach (glob($argv[1] . "/php/api/[A-Z]*.php") as $file) {
                class_exists("Ferrotype\\\\" . basename($file, ".php"));
            }
            echo json_encode((new ReflectionClass("Ferrotype\UrlBuilder"))->getConstants()), "\n";
            echo bin2hex(serialize(new Ferrotype\UrlBuilder("a.test"))), "\n";
            [$description, $argv] = [$argv[1] . "/tests/php/extension/describe-api.php", []];
            require $description;';
        $public = static fn(string $text): array => array_values(preg_grep(
            '/\\\\(Internal|Plugin)\\\\|(::ask|->settings)\(/',
            explode("\n", $text),
            PREG_GREP_INVERT,
        ));

        [$expected, $found] = array_map($public, self::with_each_engine($code, dirname(__DIR__, 3)));

        self::assertContains('Ferrotype\TruncatedImageException extends Ferrotype\ImageException', $found);
        self::assertSame($expected, $found);
    }

    public function test_files_and_failures_are_the_same_to_the_byte(): void
    {
        $code = '
            $engine = Ferrotype\Plugin\Engine\Engines::current();
            $request = fn($format) => ["output" => ["file" => ["format" => $format, "quality" => 80]]];
            $requests = array_map($request, ["jpeg", "png", "gif", "webp", "avif"]);
            $loop = [];
            $loop["formats"] = &$loop;
            $calls = [
                fn() => $engine->render_all([$engine->open($argv[1]), $engine->open($argv[2])], [$requests, $requests], 0),
                fn() => $engine->open($argv[1])->find_subject(),
                fn() => $engine->open($argv[2])->render($requests),
                fn() => $engine->open_bytes("text", "caf\xE9"),
                fn() => $engine->open("s3://a/b.jpg"),
                fn() => $engine->open("/no/../where\xFF.jpg"),
                fn() => $engine->open($argv[1])->render([["steps" => [["turn" => 1]]]]),
                fn() => Ferrotype\compute_image_breakpoints($argv[1], ["min_width" => 20, "byte_step" => 300]),
                fn() => Ferrotype\compute_breakpoints(10, 5),
                fn() => Ferrotype\compute_breakpoints(tolerance: NAN),
                fn() => Ferrotype\filter_content("", [], $loop),
                fn() => Ferrotype\filter_content("", [], ["eager" => new ArrayObject([1])]),
                fn() => (new Ferrotype\UrlBuilder("a.test", signKey: "k"))->createSrcSet("a", ["w" => 1, "dpr" => 9]),
                fn() => (new Ferrotype\UrlBuilder("a.test"))->createSrcSet("a", null, ["widths" => [1.5, "7"]]),
            ];
            foreach ($calls as $call) {
                try {
                    echo md5(serialize($call())), "\n";
                } catch (Ferrotype\Exception $failure) {
                    echo $failure::class, ": ", $failure->getMessage(), "\n";
                }
            }';
        $photo = Fixture::save(Drawing::photo(160, 120), 'a.jpg');

        [$expected, $found] = self::with_each_engine($code, $photo, Fixture::truncated($photo, 0.4));

        self::assertCount(14, explode("\n", $found));
        self::assertSame($expected, $found);
    }

    /** @return array{string, string} */
    private static function with_each_engine(string $code, string ...$arguments): array
    {
        $script = Fixture::from_bytes('<?php require "' . __DIR__ . "/prelude.php\"; {$code}", 'script.php');
        $run = static fn(string $engine): string => Process::script(
            'php.sh',
            [$script, ...$arguments],
            ['ENGINE' => $engine],
        )->output();

        return [$run('extension'), $run('executable')];
    }
}
