<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Health\Checks;
use Ferrotype\Plugin\Health\Finding;
use WP_CLI;

/** @internal */
final class DoctorCommand
{
    private const COLORS = [Finding::GOOD => '%g', Finding::WARNING => '%y', Finding::PROBLEM => '%r'];

    /**
     * Checks the engine, the web server, the disk and cron, and says how to cure what is wrong.
     *
     * Exits with 1 on a problem, but not on a warning. It also runs without an engine.
     *
     * ## OPTIONS
     *
     * [--format=<format>]
     * : How to print it.
     * ---
     * default: text
     * options:
     *   - text
     *   - json
     * ---
     *
     * @param list<string> $_arguments
     * @param array<string, string|bool> $flags
     */
    public function __invoke(array $_arguments, array $flags): void
    {
        $is_json = ($flags['format'] ?? null) === 'json';
        $findings = [];
        foreach (Checks::all() as $name => $check) {
            $findings[$name] = $check();
            if (!$is_json) {
                self::show($findings[$name]);
            }
        }
        $levels = array_count_values(array_column($findings, 'level'));
        $summary = sprintf(
            'Problems: %d. Warnings: %d.',
            $levels[Finding::PROBLEM] ?? 0,
            $levels[Finding::WARNING] ?? 0,
        );
        if ($is_json) {
            WP_CLI::line((string) wp_json_encode($findings));
        }
        if (isset($levels[Finding::PROBLEM])) {
            WP_CLI::error($summary);
        }
        if (!$is_json) {
            WP_CLI::success($summary);
        }
    }

    private static function show(Finding $finding): void
    {
        $level = WP_CLI::colorize(self::COLORS[$finding->level] . str_pad($finding->level, 9) . '%n');
        $indent = str_repeat(' ', 9);
        WP_CLI::line("{$level}{$finding->title}\n{$indent}{$finding->detail}");
        if ($finding->cure !== '') {
            WP_CLI::line("{$indent}Cure: {$finding->cure}");
        }
    }
}
