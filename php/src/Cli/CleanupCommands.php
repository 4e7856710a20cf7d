<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Cleanup\Prune;
use Ferrotype\Plugin\Cleanup\Purge;
use Ferrotype\Plugin\Cleanup\Sweep;
use Ferrotype\Plugin\Storage\Records;
use RuntimeException;
use WP_CLI;

/** @internal */
final class CleanupCommands
{
    /**
     * Lists, or deletes, the files that Ferrotype has on record and that nothing uses.
     *
     * These are the files that sizes had earlier, sizes that are no longer registered or in use, and formats that are
     * switched off. An original, an edit's backup and any file that the site's content names are always kept.
     *
     * ## OPTIONS
     *
     * [--delete]
     * : Delete the files. Without it, nothing changes.
     *
     * [--network]
     * : Work on every site of a multisite network.
     *
     * [--yes]
     * : Do not ask before deleting.
     *
     * ## EXAMPLES
     *
     *     wp ferrotype prune
     *     wp ferrotype prune --delete --yes
     *
     * @param list<string> $_arguments
     * @param array<string, string|bool> $flags
     */
    public static function prune(array $_arguments, array $flags): void
    {
        if (Records::flag(WP_CLI::get_config('skip-themes')) || Records::flag(WP_CLI::get_config('skip-plugins'))) {
            WP_CLI::error('With --skip-themes or --skip-plugins, the sizes that they register would count as unused.');
        }
        $is_dry = !(bool) ($flags['delete'] ?? false);
        if (!$is_dry) {
            WP_CLI::confirm('Do you really want to delete the unused files?', $flags);
        }
        self::run($flags, static function () use ($is_dry): Sweep {
            $sweep = new Sweep($is_dry, static fn(int $id, string $file): mixed => WP_CLI::log("ID {$id}: {$file}"));
            (new Prune($sweep))->run();

            return $sweep;
        });
    }

    /**
     * Removes all that Ferrotype added: modern formats, placeholders, records, the queue and the settings.
     *
     * Originals and WordPress's sizes stay, earlier ones too, as does any file that the site's content names.
     * Deactivate the plugin afterwards, or new uploads get their formats again.
     *
     * ## OPTIONS
     *
     * [--network]
     * : Work on every site of a multisite network.
     *
     * [--yes]
     * : Do not ask first.
     *
     * @param list<string> $_arguments
     * @param array<string, string|bool> $flags
     */
    public static function purge(array $_arguments, array $flags): void
    {
        WP_CLI::confirm(
            'Do you really want to delete all modern formats, placeholders and settings of Ferrotype?',
            $flags,
        );
        self::run($flags, static function (): Sweep {
            $sweep = new Sweep(false, static fn(int $id, string $file): mixed => WP_CLI::debug(
                "ID {$id}: {$file}",
                'ferrotype',
            ));
            (new Purge($sweep))->run();

            return $sweep;
        });
    }

    /**
     * @param array<string, string|bool> $flags
     * @param callable(): Sweep $work
     */
    private static function run(array $flags, callable $work): void
    {
        if ((bool) ($flags['network'] ?? false)) {
            is_multisite() ? Network::repeat_on_each_site() : WP_CLI::error('--network needs a multisite network.');

            return;
        }
        try {
            self::report($work());
        } catch (RuntimeException $failure) {
            WP_CLI::error($failure->getMessage());
        }
    }

    private static function report(Sweep $sweep): void
    {
        $amount = "{$sweep->files} files, " . (string) size_format($sweep->bytes, 1);
        $line = $sweep->is_dry ? "Would delete {$amount}." : "Deleted {$amount}.";
        if ($sweep->files > 0) {
            $line .= $sweep->is_dry
                ? ' Add --delete to do so.'
                : ' Clear any page cache, which may still link to them.';
        }
        foreach ($sweep->failures as $id => $cause) {
            WP_CLI::warning("ID {$id}: {$cause}");
        }
        if ($sweep->failures !== []) {
            WP_CLI::error("{$line} Failed: " . count($sweep->failures) . '.');
        }
        WP_CLI::success($line);
    }
}
