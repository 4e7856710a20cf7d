<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Storage;

use Ferrotype\FileException;

/**
 * Reads and writes through PHP, so that stream wrappers work. No file is ever seen half written.
 *
 * @internal
 */
final class Files
{
    /** Stream wrappers and URLs are PHP's to open; the engine opens the rest itself. */
    public static function is_local(string $path): bool
    {
        return !wp_is_stream($path);
    }

    /** Null when there is no such file. */
    public static function size(string $path): ?int
    {
        clearstatcache();

        return is_file($path) ? (int) filesize($path) : null;
    }

    /** @throws FileException */
    public static function read(string $path, ?int $max_bytes = null): string
    {
        $read = static fn(): string|false => file_get_contents($path, length: $max_bytes);

        return (string) self::attempt("{$path}: cannot read the file", $read);
    }

    /** As the engine hashes an input. `hash_file` would make a system call for each 8 KB of an upload. */
    public static function hash(string $path): string
    {
        $file = fopen($path, 'rb');
        if ($file === false) {
            return '';
        }
        // A stream wrapper need not know this option.
        if (self::is_local($path)) {
            stream_set_read_buffer($file, 0);
        }
        $context = hash_init('xxh3');
        do {
            $part = (string) fread($file, 256 * KB_IN_BYTES);
            hash_update($context, $part);
        } while ($part !== '');
        fclose($file);

        return hash_final($context);
    }

    /**
     * Writes all of the files or, if there is no room for one of them, none.
     *
     * @param array<string, string> $files The bytes for each path.
     * @param string|null $tag Names the temporary files. A caller that holds a lock passes a fixed one,
     *                         and so replaces whatever a killed process left.
     * @throws FileException
     */
    public static function write(array $files, ?string $tag = null): void
    {
        $tag ??= bin2hex(random_bytes(4));
        $staged = [];
        try {
            foreach ($files as $path => $bytes) {
                // An object store publishes a file only when it is whole, and renames by copying.
                $staged[$path] = self::is_local($path) ? dirname($path) . '/.' . md5($path) . ".{$tag}.tmp" : $path;
                self::put($staged[$path], $bytes, $path);
            }
            foreach (array_diff($staged, array_keys($staged)) as $path => $temporary) {
                self::attempt("{$path}: cannot write the file", static fn(): bool => rename($temporary, $path));
                unset($staged[$path]);
            }
        } finally {
            array_map(self::discard(...), array_diff($staged, array_keys($staged)));
        }
    }

    /**
     * Has someone else's code write a file on the disk. Returns whether it did.
     *
     * @param callable(string): bool $write Is given a temporary path.
     * @throws FileException
     */
    public static function receive(string $path, callable $write): bool
    {
        $temporary = dirname($path) . '/.' . md5($path) . '.' . bin2hex(random_bytes(4)) . '.tmp';
        self::attempt("{$path}: cannot write the file", static fn(): bool => wp_mkdir_p(dirname($path)));
        try {
            return $write($temporary) && self::attempt("{$path}: cannot write the file", static fn(): bool => rename(
                $temporary,
                $path,
            )) === true;
        } finally {
            self::discard($temporary);
        }
    }

    /** For our own scratch files, which no other plugin needs to hear of. */
    public static function discard(string $path): void
    {
        if (is_file($path)) {
            unlink($path);
        }
    }

    /** @throws FileException */
    private static function put(string $path, string $bytes, string $final_path): void
    {
        $directory = dirname($path);
        self::attempt("{$final_path}: cannot write the file", static function () use ($path, $bytes, $directory): bool {
            if (!self::is_local($path)) {
                // PHP does not report an upload that fails as the stream closes.
                return file_put_contents($path, $bytes) === strlen($bytes) && self::size($path) === strlen($bytes);
            }
            $written = wp_mkdir_p($directory) && file_put_contents($path, $bytes) === strlen($bytes);
            if ($written) {
                chmod($path, (int) fileperms($directory) & 0o666);
                self::hand_over($path, $directory);
            }

            return $written;
        });
    }

    /** What root writes under WP-CLI must stay readable to the web server, whose folder it is. */
    public static function hand_over(string $path, string $directory): void
    {
        if (function_exists('posix_geteuid') && posix_geteuid() === 0) {
            // The user who owns the folder could have put a link in the file's place.
            lchown($path, (int) fileowner($directory));
            lchgrp($path, (int) filegroup($directory));
        }
    }

    /**
     * Turns a file function's warning and `false` into one exception.
     *
     * @param callable(): (string|bool) $operation
     * @throws FileException
     */
    private static function attempt(string $failure, callable $operation): string|bool
    {
        $causes = new \ArrayObject();
        set_error_handler(static function (int $_level, string $message) use ($causes): bool {
            $causes->append(preg_replace('/^\w+\(.*?\): /', '', $message));

            return true;
        });
        try {
            $result = $operation();
        } finally {
            restore_error_handler();
        }
        if ($result === false) {
            throw new FileException(implode(': ', [
                $failure,
                ...array_map(strval(...), array_slice($causes->getArrayCopy(), 0, 1)),
            ]));
        }

        return $result;
    }
}
