<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Storage\Database;

/**
 * Keeps two processes, on any hosts, from working on one file. It is a row in the options table, whose names are unique.
 *
 * @internal
 */
final class Lock
{
    public const PREFIX = 'ferrotype_lock_';

    /** Longer than any attachment takes. After it, a holder on another host is taken for dead. */
    public const SECONDS = 15 * MINUTE_IN_SECONDS;

    private function __construct(
        private readonly string $name,
        private readonly string $holder,
    ) {}

    /** Null while someone else has it. Sharers share theirs. */
    public static function take(int $id): ?self
    {
        $name = self::PREFIX . md5(Attachment::attached_file($id) ?: (string) $id);
        $holder = implode(' ', [time() + self::SECONDS, (int) getmypid(), self::host()]);
        $insert = "INSERT IGNORE INTO {options} (option_name, option_value, autoload) VALUES (%s, %s, 'off')";
        if (Database::change($insert, $name, $holder) !== 1 && !self::take_over($name, $holder)) {
            return null;
        }

        return HeldLocks::add($name, new self($name, $holder));
    }

    public function release(): void
    {
        Database::change(
            'DELETE FROM {options} WHERE option_name = %s AND option_value = %s',
            $this->name,
            $this->holder,
        );
        HeldLocks::remove($this->name);
    }

    private static function take_over(string $name, string $holder): bool
    {
        $current = Database::rows('SELECT option_value FROM {options} WHERE option_name = %s', $name)[0][0] ?? '';
        [$expiry, $process, $host] = explode(' ', $current, 3) + ['0', '0', ''];
        $is_abandoned = (int) $expiry < time() || $host === self::host() && self::has_ended((int) $process);
        $swap = 'UPDATE {options} SET option_value = %s WHERE option_name = %s AND option_value = %s';

        return $is_abandoned && Database::change($swap, $holder, $name, $current) === 1;
    }

    private static function has_ended(int $process): bool
    {
        // Asking for its group needs no permission to signal it.
        return function_exists('posix_getpgid') && posix_getpgid($process) === false;
    }

    /** Containers can share a host name and still number their processes apart. */
    private static function host(): string
    {
        $namespace = ini_get('open_basedir') === '' && is_link('/proc/self/ns/pid')
            ? readlink('/proc/self/ns/pid')
            : '';

        return (string) gethostname() . (string) $namespace;
    }
}
