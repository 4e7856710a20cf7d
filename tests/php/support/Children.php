<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Closure;
use RuntimeException;

/** Finds and disturbs the executables that a PHP has started. */
final class Children
{
    /** @return list<int> With those that have ended and have not been collected. */
    public static function of(int $parent): array
    {
        $is_child = static fn(int $id): bool => (self::status($id)[1] ?? null) === (string) $parent;

        return array_values(array_filter(array_map(intval(...), preg_grep('/^\d+$/', scandir('/proc'))), $is_child));
    }

    /** @return list<int> */
    public static function engines(int $parent): array
    {
        $is_engine = static fn(int $id): bool => str_starts_with(self::read("/proc/{$id}/comm"), 'ferrotype-');

        return array_values(array_filter(self::of($parent), $is_engine));
    }

    public static function pause(int $id): void
    {
        posix_kill($id, SIGSTOP);
        self::await(static fn(): bool => self::status($id)[0] === 'T');
    }

    public static function kill(int $id): void
    {
        posix_kill($id, SIGKILL);
        self::await_end($id);
    }

    public static function await_end(int $id): void
    {
        self::await(static fn(): bool => (self::status($id)[0] ?? 'Z') === 'Z');
    }

    public static function await_none(int $parent): void
    {
        self::await(static fn(): bool => self::of($parent) === []);
    }

    /**
     * Has another process send a paused executable a signal, as soon as a call has reached its input.
     *
     * @return resource For `proc_close`.
     */
    public static function when_called(int $id, int $signal): mixed
    {
        $script = 'until read -t 0; do sleep 0.01; done <"/proc/$1/fd/0"; kill "-$2" "$1"; kill -CONT "$1" 2>&-';

        return proc_open(['timeout', '120', 'bash', '-c', $script, 'bash', $id, $signal], [], $pipes);
    }

    /** @return list<string> The state, the parent, and so on. Empty if the process is gone. */
    private static function status(int $id): array
    {
        $line = self::read("/proc/{$id}/stat");

        return $line === '' ? [] : explode(' ', substr($line, strrpos($line, ')') + 2));
    }

    private static function read(string $path): string
    {
        // @mago-expect lint:no-error-control-operator -- A process may end at any moment.
        return (string) @file_get_contents($path);
    }

    private static function await(Closure $condition): void
    {
        for ($deadline = time() + 120; !$condition(); usleep(2000)) {
            if (time() > $deadline) {
                throw new RuntimeException('The process did not get into the expected state');
            }
        }
    }
}
