<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Progress\Ledger;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Queue\Audit;
use WP_CLI;

use function WP_CLI\Utils\format_items;

/** @internal */
final class StatusCommand
{
    private const FAILURE_FIELDS = ['id', 'file', 'cause'];

    private const FAILURES_IN_SUMMARY = 20;

    /**
     * Shows how much of the media library is optimised, what that saves and costs, what is queued and what failed.
     *
     * It first checks the records against the disk and the web server, and queues the repair of those that are untrue.
     *
     * ## OPTIONS
     *
     * [--failures]
     * : List every failed image with its cause, and nothing else.
     *
     * [--without-copies]
     * : List every image that has no AVIF or WebP copies with the reason, and nothing else.
     *
     * [--quick]
     * : Take the records at their word.
     *
     * [--format=<format>]
     * : How to print it.
     * ---
     * default: table
     * options:
     *   - table
     *   - json
     *   - csv
     * ---
     *
     * ## EXAMPLES
     *
     *     wp ferrotype status
     *     wp ferrotype status --failures --format=csv
     *
     * @param list<string> $_arguments
     * @param array<string, string|bool> $flags
     */
    public function __invoke(array $_arguments, array $flags): void
    {
        $format = (string) ($flags['format'] ?? 'table');
        Ledger::catch_up();
        if (!(bool) ($flags['quick'] ?? false)) {
            Audit::run_with_requests();
        }
        if ((bool) ($flags['without-copies'] ?? false)) {
            format_items($format, Coverage::without_copies(), self::FAILURE_FIELDS);

            return;
        }
        if ((bool) ($flags['failures'] ?? false)) {
            format_items($format, Coverage::failures(), self::FAILURE_FIELDS);

            return;
        }
        $figures = Ledger::total();
        $totals = Coverage::totals();
        $added = [
            'bytes_before' => $figures->before,
            'bytes_after' => $figures->after,
            'percent_smaller' => $figures->percent_smaller(),
            'bytes_on_disk' => $figures->disk,
        ];
        if ($format === 'json') {
            $reasons = array_filter(['without_copies' => Coverage::reasons()]);
            WP_CLI::line((string) wp_json_encode($totals + $added + $reasons + ['failures' => Coverage::failures()]));

            return;
        }
        if ($format === 'csv') {
            format_items($format, [$totals + $added], array_keys($totals + $added));

            return;
        }
        $row = array_diff_key($totals, ['bytes_saved' => true]) + ['saved' => size_format($totals['bytes_saved'], 1)];
        format_items($format, [$row], array_keys($row));
        if ($figures->images > 0) {
            WP_CLI::line(Summary::saving($figures) . ' "saved" adds up all sizes, of which a visitor fetches one.');
        }
        foreach (Coverage::reasons() as $code => $count) {
            WP_CLI::line("Without copies: {$count}. " . Reason::from($code)->text() . '.');
        }
        self::show_latest_failures($totals['failed']);
    }

    private static function show_latest_failures(int $count): void
    {
        if ($count > 0) {
            WP_CLI::line();
            format_items('table', Coverage::failures(self::FAILURES_IN_SUMMARY), self::FAILURE_FIELDS);
        }
        if ($count > self::FAILURES_IN_SUMMARY) {
            WP_CLI::line("Add --failures to list all {$count}.");
        }
    }
}
