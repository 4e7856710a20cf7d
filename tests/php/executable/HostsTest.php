<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Executable;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\TestCase;

/** What hosts do to a plugin. Each test has a copy of it, and runs PHP as a user without privileges. */
final class HostsTest extends TestCase
{
    private const SCRIPT = '<?php
        define("WP_CONTENT_DIR", __DIR__ . "/content");
        define("WP_TEMP_DIR", __DIR__ . "/tmp");
        require __DIR__ . "/plugin/autoload.php";
        use Ferrotype\Plugin\Engine\{Engines, Executable\Connection};
        Engines::offer_functions();
        if (Engines::obstacle() !== null) {
            exit(Engines::obstacle()->cause . ": " . Engines::obstacle()->detail);
        }
        eval("use Ferrotype\Plugin\Engine\Engines; $argv[1]");
        echo substr(Ferrotype\create_placeholder("a.jpg"), 0, 10), " from ", dirname(Connection::current()->program()->path);';

    private string $root;

    private string $executable;

    protected function setUp(): void
    {
        parent::setUp();
        // The run's own directory is closed to other users.
        $this->root = sys_get_temp_dir() . '/ferrotype-host-' . bin2hex(random_bytes(6));
        $this->executable = "{$this->root}/plugin/bin/ferrotype-" . php_uname('m') . '.bin';
        array_map(fn(string $name) => mkdir("{$this->root}/{$name}", recursive: true), ['content/uploads', 'tmp']);
        Process::run(['cp', '--recursive', dirname(__DIR__, 3) . '/php', "{$this->root}/plugin"])->output();
        copy(Fixture::save(Drawing::photo(100, 600), 'a.jpg'), "{$this->root}/a.jpg");
        file_put_contents("{$this->root}/script.php", self::SCRIPT);
        if (posix_geteuid() === 0) {
            Process::run(['chown', '--recursive', 'nobody', $this->root])->output();
        }
    }

    protected function tearDown(): void
    {
        Process::run(['rm', '--recursive', '--force', $this->root]);
        parent::tearDown();
    }

    public function test_it_needs_no_shared_library(): void
    {
        $headers = Process::run(['readelf', '--program-headers', '--dynamic', $this->executable])->output();

        self::assertStringContainsString('LOAD', $headers);
        self::assertDoesNotMatchRegularExpression('/INTERP|NEEDED/', $headers);
    }

    public function test_a_dropped_run_bit_is_put_back(): void
    {
        chmod($this->executable, 0o644);

        self::assertSame('data:image from /plugin/bin', $this->php());
    }

    public static function mounts(): array
    {
        $tried = '/plugin/bin, /content, /tmp, /content/uploads';

        return [
            [['plugin' => 'ro'], 'data:image from /content/ferrotype-engine'],
            [['plugin' => 'noexec'], 'data:image from /content/ferrotype-engine'],
            [['plugin' => 'ro', 'content' => 'noexec'], 'data:image from /tmp/ferrotype-engine-'],
            [['plugin' => 'ro', 'content' => 'ro'], 'data:image from /tmp/ferrotype-engine-'],
            [['plugin' => 'noexec', 'content' => 'noexec', 'tmp' => 'noexec'], "nowhere to run: {$tried}"],
        ];
    }

    /** @dataProvider mounts */
    public function test_it_is_copied_to_where_it_can_run(array $mounts, string $expected): void
    {
        chmod($this->executable, 0o644);

        self::assertStringStartsWith($expected, $this->php(mounts: $mounts));
    }

    public function test_it_runs_where_nothing_can_be_written(): void
    {
        $mounts = ['plugin' => 'ro', 'content' => 'ro', 'tmp' => 'ro'];

        self::assertSame('data:image from /plugin/bin', $this->php(mounts: $mounts));
    }

    public function test_a_damaged_copy_is_made_again_and_an_older_one_is_deleted(): void
    {
        $this->php(mounts: ['plugin' => 'noexec']);
        [$copy] = glob("{$this->root}/content/ferrotype-engine/*.bin");
        file_put_contents($copy, 'cut short');
        touch(dirname($copy) . '/ferrotype-older.bin');

        self::assertStringStartsWith('data:image', $this->php(mounts: ['plugin' => 'noexec']));
        self::assertSame([$copy], glob(dirname($copy) . '/*.bin'));
    }

    public function test_a_temporary_folder_that_others_can_write_to_is_not_used(): void
    {
        $mounts = ['plugin' => 'noexec', 'content' => 'noexec'];
        $this->php(mounts: $mounts);
        chmod(glob("{$this->root}/tmp/*")[0], 0o777);

        self::assertStringStartsWith('nowhere to run', $this->php(mounts: $mounts));
    }

    public function test_a_file_that_is_damaged_or_missing_is_named_and_not_run(): void
    {
        $name = substr($this->executable, strlen($this->root));
        $bytes = file_get_contents($this->executable);
        self::assertStringStartsWith('data:image', $this->php());

        foreach ([str_replace("\r\n", "\n", $bytes), substr_replace($bytes, ~$bytes[-1], -1)] as $index => $damaged) {
            file_put_contents($this->executable, $damaged);
            touch($this->executable, time() + 10 + $index);
            self::assertSame("damaged: {$name}", $this->php());
        }
        unlink($this->executable);
        self::assertSame("missing: {$name}", $this->php());
    }

    public function test_a_program_that_fails_at_once_is_quoted_however_much_it_says(): void
    {
        $program = "#!/bin/sh\nprintf %0300000d 0 >&2; echo the last word >&2; exit 3";
        file_put_contents($this->executable, $program);
        $description = substr($this->executable, 0, -3) . 'json';
        $built = ['bytes' => strlen($program), 'xxh128' => hash('xxh128', $program)];
        file_put_contents($description, json_encode($built + json_decode(file_get_contents($description), true)));

        self::assertMatchesRegularExpression(
            '/^does not start: the engine ended with status 3 \(0{400,500}the last word\)$/',
            $this->php(),
        );
    }

    public function test_disabled_functions_are_named_unless_it_can_do_without(): void
    {
        $spared = 'php_uname,getmypid,ini_set,get_cfg_var,posix_geteuid,chown,chmod,exec,shell_exec';

        self::assertSame('disabled: proc_open, proc_close', $this->php(['disable_functions=proc_open,proc_close']));
        self::assertStringStartsWith('data:image', $this->php(["disable_functions={$spared}"]));
    }

    public function test_another_processor_is_named(): void
    {
        self::assertMatchesRegularExpression('/^platform: Linux \w+$/', $this->php(wrapper: ['linux32']));
    }

    public function test_open_basedir_lets_it_run_and_holds_for_its_files(): void
    {
        $outside = self::photo('sunset');
        symlink($outside, "{$this->root}/link.jpg");
        $code = "foreach (['{$outside}', 'link.jpg', '../..{$outside}'] as \$path) {" . '
            try { Ferrotype\create_placeholder($path); } catch (Ferrotype\FileException $refusal) {
                echo strrchr($refusal->getMessage(), " ");
            }
        }';

        self::assertSame('open_basedir open_basedir open_basedirdata:image from /plugin/bin', $this->php([
            "open_basedir={$this->root}",
        ], $code));
    }

    public function test_constants_go_before_php_ini(): void
    {
        $code = '
            define("FERROTYPE_THREADS", 3);
            define("FERROTYPE_MAX_FILE_SIZE", "1M");
            ["threads" => $threads, "limits" => $limits] = Engines::current()->diagnostics();
            exit(implode(" ", [$threads, ...array_values($limits)]));';

        self::assertSame('3 250 700 1048576', $this->php(['ferrotype.threads=7', 'ferrotype.max_side=700'], $code));
    }

    public function test_under_a_cap_on_threads_one_does_all_the_work(): void
    {
        self::assertStringStartsWith('data:image', $this->php(['ferrotype.threads=4'], self::capping('--nproc=1')));
    }

    public function test_under_a_cap_on_memory_only_the_picture_that_does_not_fit_fails(): void
    {
        copy(Fixture::huge(14_000, 14_000), "{$this->root}/huge.png");
        $code = self::capping('--as=100000000') . '
            try { Ferrotype\create_placeholder("huge.png"); } catch (Ferrotype\Exception $failure) {
                echo $failure->getMessage(), "; ";
            }';

        self::assertMatchesRegularExpression('/memory.*; data:image/s', $this->php(['ferrotype.threads=4'], $code));
    }

    /** PHP code that starts the executable and then caps it, since PHP itself would not get by under such a cap. */
    private static function capping(string $limit): string
    {
        return '
            Engines::current()->diagnostics();
            $id = exec("exec pgrep ferrotype --parent " . getmypid());
            passthru("prlimit --pid=$id --core=0 ' . $limit . ' 2>&1");';
    }

    /**
     * What the script prints, with paths from the host's root.
     *
     * @param list<string> $settings
     * @param array<string, string> $mounts An option for each folder.
     * @param list<string> $wrapper
     */
    private function php(array $settings = [], string $code = '', array $mounts = [], array $wrapper = []): string
    {
        $is_root = posix_geteuid() === 0;
        $shell = "unset PHP_INI_SCAN_DIR && cd {$this->root}";
        foreach ($mounts as $folder => $option) {
            $shell .= " && mount --bind {$folder} {$folder} && mount -o remount,bind,{$option} {$folder}";
        }
        $process = Process::run([
            ...($mounts === [] ? [] : ['unshare', '--mount', ...($is_root ? [] : ['--map-root-user'])]),
            'sh',
            '-c',
            $shell . ' && exec "$@"',
            'sh',
            ...($is_root ? ['setpriv', '--reuid=nobody'] : []),
            ...$wrapper,
            PHP_BINARY,
            ...array_map(static fn(string $line): string => "-d{$line}", ['error_reporting=-1', ...$settings]),
            'script.php',
            $code,
        ]);
        self::assertSame('', $process->stderr);

        return str_replace($this->root, '', $process->output());
    }
}
