<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Cli;

use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Site;

/**
 * `wp ferrotype regenerate` when it is killed or shares the work.
 *
 * @group wordpress-7.1
 */
final class InterruptionTest extends LibraryTestCase
{
    private const WP = __DIR__ . '/../../../../scripts/wp.sh';

    /** Every change of state is next to a database write, so dying before each of them in turn covers every moment. */
    public function test_a_run_killed_before_any_of_its_writes_loses_nothing_and_resumes(): void
    {
        $expected = null;
        for ($fatal = 1, $was_killed = true; $was_killed; $fatal++) {
            update_option('medium_size_w', 300);
            $id = self::upload_with_core(self::small_photo(400, 300), 'a.jpg');
            update_option('medium_size_w', 200);
            $kill = <<<PHP
                --exec=WP_CLI::add_wp_hook('query', function (\$sql) {
                    static \$writes = 0;
                    preg_match('/^(INSERT|UPDATE|DELETE).*(postmeta|ferrotype_lock)/s', \$sql) && ++\$writes === {$fatal} && posix_kill(getmypid(), 9);
                    return \$sql;
                });
                PHP;
            $was_killed = Site::main()->wp($kill, 'ferrotype', 'regenerate', $id)->exit_code !== 0;
            self::assert_recorded_files_are_whole($id);

            Site::main()->wp('ferrotype', 'regenerate', $id)->output();
            $expected ??= self::state([$id]);
            self::assertSame($expected, self::state([$id]), "killed before write {$fatal}");
            wp_delete_attachment($id, true);
            self::assertSame([], self::uploaded_files());
        }
        self::assertGreaterThan(5, $fatal);
    }

    public function test_a_run_killed_in_the_middle_of_a_file_leaves_no_trace(): void
    {
        $id = self::upload_with_core(self::small_photo(), 'a.jpg');
        // Past this size a write ends the process with a signal, and the file stays cut short.
        $limit = '--exec=WP_CLI::add_wp_hook("added_post_meta", fn() => posix_setrlimit(POSIX_RLIMIT_FSIZE, 20000, 20000));';

        self::assertNotSame(0, Site::main()->wp($limit, 'ferrotype', 'regenerate', $id, '--force')->exit_code);
        self::assertNotEmpty(preg_grep('/\.tmp$/', self::uploaded_files()));
        self::assert_recorded_files_are_whole($id);

        Site::main()->wp('ferrotype', 'regenerate', $id, '--force')->output();
        self::assertEqualsCanonicalizing(array_keys(self::recorded_files($id)), self::uploaded_files());
    }

    public function test_two_shards_at_once_give_the_result_of_one_run(): void
    {
        $results = [];
        foreach (['"$@"', '"$@" --shard=1/2 & first=$!; "$@" --shard=2/2 && wait $first'] as $script) {
            update_option('medium_size_w', 300);
            $ids = array_map(
                static fn($n) => self::upload_with_core(self::small_photo(400 + ($n % 2), 300), "p{$n}.jpg"),
                range(1, 9),
            );
            update_option('medium_size_w', 200);
            $output = Process::run([
                'bash',
                '-c',
                $script,
                'bash',
                self::WP,
                Site::main()->directory,
                'ferrotype',
                'regenerate',
                '--yes',
            ])->output();
            wp_cache_flush();

            preg_match_all('/for (\d+) images/', $output, $counts);
            self::assertSame(9, array_sum($counts[1]));
            $results[] = self::state($ids);
            array_map(static fn($id) => wp_delete_attachment($id, true), $ids);
        }

        self::assertSame($results[0], $results[1]);
    }

    private static function state(array $ids): array
    {
        $files = self::uploaded_files();

        return [
            array_map(wp_get_attachment_metadata(...), $ids),
            array_combine($files, array_map(static fn($file) => md5_file(self::uploads_path($file)), $files)),
        ];
    }
}
