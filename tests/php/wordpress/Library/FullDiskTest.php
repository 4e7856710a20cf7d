<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Admin\Overview\Report;
use Ferrotype\Plugin\Admin\Overview\Run;
use Ferrotype\Plugin\Health\Room;
use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Queue\Scheduler;
use Ferrotype\Plugin\Storage\Disk;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Site;

/** @group wordpress-7.1 */
final class FullDiskTest extends LibraryTestCase
{
    private const DISK = 10 << 20;

    private const RESERVE = self::DISK / 10;

    /** @var list<int> */
    private array $ids;

    protected function setUp(): void
    {
        parent::setUp();
        $this->ids = array_map(static fn() => self::upload_with_core(self::small_photo(400, 300)), range(1, 3));
    }

    public function test_the_command_warns_and_stops_at_the_reserve_and_goes_on_later(): void
    {
        $run = self::with_free_bytes(self::RESERVE + 8192, [], 'ferrotype', 'regenerate', '--yes');

        self::assertSame(1, $run->exit_code, $run->stderr);
        self::assertStringContainsString('That may not be enough', $run->stdout);
        self::assertStringContainsString('Ferrotype leaves the last 1.0 MB to the site. Nothing is lost', $run->stderr);
        $this->assert_nothing_is_lost(done: 1);

        Site::main()->wp('ferrotype', 'regenerate', '--yes')->output();
        $this->assert_nothing_is_lost(done: 3);
    }

    /** @return array<string, array{int, list<string>}> */
    public static function hosts(): array
    {
        return [
            'one that tells the free space' => [self::RESERVE - 8192, []],
            'one that does not, and refuses a write' => [8192, ['-d', 'disable_functions=disk_free_space']],
        ];
    }

    /** @dataProvider hosts */
    public function test_the_queue_pauses_without_using_up_attempts_and_goes_on_later(int $free, array $options): void
    {
        Run::start(only_unfinished: true);

        self::with_free_bytes($free, $options, 'cron', 'event', 'run', Scheduler::HOOK)->output();

        $this->assert_nothing_is_lost(done: 0);
        self::assertSame([0, 0, 0], array_column(Jobs::due(9), 'attempts'));
        self::assertSame([true, false], [Report::current()['is_paused'], Report::current()['is_due']]);
        self::assertSame('problem', Room::check()->level);
        Scheduler::cancel();
        $now = time();
        Scheduler::wake_for_queue();
        self::assertGreaterThanOrEqual($now + 300, wp_next_scheduled(Scheduler::HOOK));

        self::run_queue();
        $this->assert_nothing_is_lost(done: 3);
        self::assertSame('good', Room::check()->level);
    }

    public function test_uploads_behind_a_stream_wrapper_are_not_measured(): void
    {
        add_filter('upload_dir', static fn($folder) => ['basedir' => "file://{$folder['basedir']}"] + $folder);

        self::assertNull(Disk::of_uploads()->free);
        self::assertTrue(Disk::of_uploads()->has_room_for(PHP_INT_MAX));
    }

    private function assert_nothing_is_lost(int $done): void
    {
        self::assertSame([$done, 0], [Coverage::totals()['optimised'], Coverage::totals()['failed']]);
        array_map(self::assert_recorded_files_are_whole(...), $this->ids);
        self::assertEqualsCanonicalizing(
            array_keys(array_merge(...array_map(self::recorded_files(...), $this->ids))),
            self::uploaded_files(),
        );
    }

    /**
     * Runs WP-CLI while a small disk, in a private mount namespace, takes the uploads folder's place.
     *
     * @param list<string> $options For PHP.
     */
    private static function with_free_bytes(int $free, array $options, string ...$arguments): Process
    {
        $script = 'cp -a "$1" "$2/copy" && mount -t tmpfs -o "size=$3" disk "$1" && cp -a "$2/copy/." "$1" || exit 9
            fallocate -l $(($(df -B1 --output=avail "$1" | tail -1) - $4)) "$1/filler" || exit 9
            "${@:5}"; status=$?
            rm "$1/filler" && cp -a "$1" "$2/after" && umount "$1" && rm -r "$1" && mv "$2/after" "$1" && exit $status';
        $root = dirname(__DIR__, 4);
        $run = Process::run([
            ...['unshare', '--map-root-user', '--mount', 'bash', '-c', $script, 'bash'],
            ...[rtrim(self::uploads_path(), '/'), self::temp_directory(), self::DISK, $free],
            ...["{$root}/scripts/php.sh", ...$options, "{$root}/.cache/wp-cli/wp-cli.phar", '--allow-root'],
            '--path=' . Site::main()->directory . '/wordpress',
            ...$arguments,
        ]);
        wp_cache_flush();

        return $run;
    }
}
