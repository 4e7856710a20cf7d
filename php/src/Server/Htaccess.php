<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Storage\Records;

/**
 * Puts our block in the `.htaccess` file whose rewrite rules apply to the uploads, and takes it out.
 *
 * It never starts rewriting in a file that does none. That would cancel the rules of the folders above it and of the
 * server's own configuration, and the host might forbid it.
 *
 * @internal
 */
final class Htaccess
{
    /** Null if there is none. */
    public static function governing(Place $place): ?string
    {
        foreach ($place->rule_files() as $file) {
            if (RuleText::rewrites(RuleText::of($file))) {
                return $file;
            }
        }

        return null;
    }

    /** @throws Obstacle */
    public static function add(string $file, string $block): void
    {
        if (!self::change($file, static fn(string $text): string => RuleText::with($text, $block))) {
            throw new Obstacle(Fault::Unwritable, $file);
        }
    }

    /** A block that cannot be removed does nothing without tickets. One further up may be another installation's. */
    public static function remove(Place $place): void
    {
        $governing = self::governing($place);
        // The uploads may have been moved out from under WordPress's own file.
        foreach ([...$place->rule_files(), Records::text(constant('ABSPATH')) . '.htaccess'] as $file) {
            $text = RuleText::of($file);
            if (str_contains($text, RuleText::END) && ($file === $governing || str_contains($text, Tickets::root()))) {
                self::change($file, RuleText::without(...));
            }
        }
    }

    /**
     * In place and under the lock that core takes, so the file keeps its owner, its mode and others' changes.
     * Only the bytes from the first difference on are written: the server reads the file all the while.
     *
     * @param callable(string): string $edit
     * @mago-expect lint:use-wp-functions(3)
     */
    private static function change(string $file, callable $edit): bool
    {
        $handle = wp_is_writable($file) ? fopen($file, 'r+') : false;
        if ($handle === false) {
            return false;
        }
        flock($handle, LOCK_EX);
        $old = (string) stream_get_contents($handle);
        $new = $edit($old);
        $same = strspn($old ^ $new, "\0");
        $write = static fn(string $text): bool => (
            fseek($handle, $same) === 0
            && fwrite($handle, substr($text, $same)) === (strlen($text) - $same)
            && ftruncate($handle, max(0, strlen($text)))
        );
        $is_written = $write($new);
        if (!$is_written) {
            // On a full disk, half a block would take the site down.
            $write($old);
        }
        fclose($handle);

        return $is_written;
    }
}
