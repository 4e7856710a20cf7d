<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Executable;

use Ferrotype\Exception;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Tests\Support\Children;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;

use function Ferrotype\filter_content;

/** The life of the executable's process. */
final class ProcessTest extends PictureTestCase
{
    private const PNG = [['output' => ['file' => ['format' => 'png', 'quality' => 82]]]];

    /** Defines `engine()`, which makes a call and returns the ID of the process that answered. */
    private const PRELUDE = 'require "' . __DIR__ . '/../support/autoload.php";
        use Ferrotype\Tests\Support\Children;
        function engine(): int {
            Ferrotype\filter_content("", []);
            return Children::engines(getmypid())[0];
        }';

    public function test_one_process_serves_a_request_and_gets_no_arguments_secrets_or_files(): void
    {
        $code =
            self::PRELUDE
            . '
            putenv("SECRET=1");
            $open = fopen(__FILE__, "r");
            $before = Children::engines(getmypid());
            $id = engine();
            $read = fn($name) => explode("\0", rtrim(file_get_contents("/proc/$id/$name")));
            echo json_encode([$before, $id === engine(), count($read("cmdline")), $read("environ"), scandir("/proc/$id/fd")]);';

        self::assertSame('[[],true,1,["LANG=C"],[".","..","0","1","2"]]', self::run_php($code));
    }

    public function test_bytes_of_any_kind_and_length_cross_unchanged(): void
    {
        $html = str_repeat(implode('', array_map(chr(...), range(0, 255))) . '";}', 20_000);

        self::assertTrue($html === filter_content($html, []));
    }

    public function test_after_a_kill_a_page_is_lost_and_an_input_is_opened_again(): void
    {
        $engine = Engines::current();
        $photo = Fixture::save(Drawing::photo(60, 40), 'a.jpg');
        $inputs = [$engine->open($photo), $engine->open_bytes(file_get_contents($photo), 'a')];
        $changed = $engine->open($path = self::temp_copy($photo));
        $page = $engine->parse_page('<img>', []);
        $expected = $inputs[0]->render(self::PNG);
        copy(Fixture::huge(8, 8), $path);

        Children::kill(Children::engines(getmypid())[0]);

        self::assertSame([$expected, $expected], $engine->render_all($inputs, [self::PNG, self::PNG], 0));
        self::assert_throws(\Ferrotype\ArgumentException::class, 'the engine has ended', $page->claimed_ids(...));
        self::assert_throws(\Ferrotype\FileException::class, 'has changed', static fn() => $changed->render(self::PNG));
        self::assertCount(1, Children::engines(getmypid()));
    }

    public static function signals(): array
    {
        return [
            [SIGKILL, 'ended by SIGKILL, which hosts send'],
            [SIGABRT, 'ended by SIGABRT'],
        ];
    }

    /** @dataProvider signals */
    public function test_a_crash_during_a_call_names_its_cause_and_the_next_call_works(int $signal, string $cause): void
    {
        $call = static fn(): string => filter_content(str_repeat(' ', 3 << 20), []);
        $call();
        [$id] = Children::engines(getmypid());
        Process::run(['prlimit', "--pid={$id}", '--core=0'])->output();
        // It cannot act on the signal before it is continued, which happens only once the call is under way.
        Children::pause($id);
        $killer = Children::when_called($id, $signal);

        self::assert_throws(Exception::class, $cause, $call);
        proc_close($killer);
        self::assertSame(3 << 20, strlen($call()));
    }

    public function test_a_hang_ends_at_the_timeout(): void
    {
        $code = self::PRELUDE . '
            Children::pause($id = engine());
            define("FERROTYPE_TIMEOUT", 0.2);
            try { engine(); } catch (Ferrotype\Exception $failure) { echo $failure->getMessage(); }
            echo file_exists("/proc/$id") ? " and it is still there" : "";';

        self::assertSame(
            'the engine did not answer within 0.2 seconds, and was stopped (FERROTYPE_TIMEOUT)',
            self::run_php($code),
        );
    }

    public function test_a_forked_php_has_its_own_process_and_leaves_its_parent_s_alone(): void
    {
        $code = self::PRELUDE . '
            $input = Ferrotype\Plugin\Engine\Engines::current()->open($argv[1]);
            [$id, $subject] = [engine(), $input->find_subject()];
            foreach ([fn() => true, fn() => $input->find_subject() === $subject && engine() !== $id] as $work) {
                if (pcntl_fork() === 0) {
                    exit($work() ? 0 : 1);
                }
                pcntl_wait($status);
                echo json_encode([$status, engine() === $id]);
            }';

        self::assertSame('[0,true][0,true]', self::run_php($code, [Fixture::save(Drawing::photo(60, 40), 'a.jpg')]));
    }

    public function test_even_a_hung_process_ends_with_a_php_that_is_killed(): void
    {
        $code = self::PRELUDE . 'Children::pause($id = engine()); echo $id; posix_kill(getmypid(), SIGKILL);';

        $id = (int) Process::run([PHP_BINARY, Fixture::from_bytes("<?php {$code}", 'script.php')])->stdout;

        self::assertGreaterThan(0, $id);
        Children::await_end($id);
    }

    public static function ends_of_a_request(): array
    {
        return [
            'plain' => ['engine();'],
            'a fatal error' => ['engine(); str_repeat("x", 1 << 40);'],
            'a call on shutdown' => ['register_shutdown_function("engine_alone"); str_repeat("x", 1 << 40);'],
            'a call from an output handler' => ['ob_start(fn($output) => Ferrotype\filter_content($output, []));'],
        ];
    }

    /** @dataProvider ends_of_a_request */
    public function test_no_process_is_left_to_a_worker_s_next_request(string $end): void
    {
        $script = Fixture::from_bytes(
            '<?php ' . self::PRELUDE . '
            function engine_alone() { Ferrotype\filter_content("", []); }
            echo "left: ", json_encode(Children::of(getmypid())), "\n";' . $end,
            'page.php',
        );

        // With -T, one process serves the script as that many requests.
        preg_match_all(
            '/left: (.*)/',
            Process::run(['php-cgi', '-doutput_buffering=0', '-T', 3, $script])->stdout,
            $left,
        );

        self::assertSame(['[]', '[]', '[]'], $left[1]);
    }

    public function test_what_a_theme_asks_as_it_loads_starts_a_process_only_once(): void
    {
        $code =
            self::PRELUDE . '
            Ferrotype\add_image_size($argv[1], 100, options: ["densities" => [2]]);
            new Ferrotype\UrlBuilder("a.test");
            echo count(Ferrotype\get_image_sizes()), count(Children::engines(getmypid()));';
        $name = uniqid();

        self::assertSame(['21', '20'], [self::run_php($code, [$name]), self::run_php($code, [$name])]);
    }

    public function test_php_may_have_more_files_open_than_select_can_watch(): void
    {
        $code = '
            posix_setrlimit(POSIX_RLIMIT_NOFILE, 2048, 2048);
            $files = array_map(fn() => fopen(__FILE__, "r"), range(1, 1100));
            echo strlen(Ferrotype\filter_content(str_repeat(" ", 3_000_000), []));';

        self::assertSame('3000000', self::run_php($code));
    }
}
