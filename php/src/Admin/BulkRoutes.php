<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Queue\Runner;

/**
 * What the bulk page calls. Each route answers with the state of the media library. Core checks the nonce.
 *
 * @phpstan-type State array{
 *     images: int, optimised: int, failed: int, queued: int, saved: string, is_due: bool,
 *     run: array{done: int, total: int}|null,
 *     failures: list<array{file: string, cause: string, link: string}>,
 * }
 *
 * @internal
 */
final class BulkRoutes
{
    /** Short enough that the bar moves, long enough that loading WordPress and counting are a small part. */
    private const SLICE_SECONDS = 2;

    private const FAILURES_SHOWN = 50;

    public static function register(): void
    {
        register_rest_route('ferrotype/v1', '/bulk', [
            self::endpoint('GET', static fn(): mixed => null),
            self::endpoint('POST', Bulk::start(...)),
            self::endpoint('DELETE', Bulk::stop(...)),
        ]);
        register_rest_route('ferrotype/v1', '/bulk/work', [
            self::endpoint('POST', static fn(): mixed => Runner::run(self::SLICE_SECONDS)),
        ]);
    }

    /**
     * @param callable(): mixed $action
     * @return array{methods: string, permission_callback: callable(): bool, callback: callable(): State, show_in_index: bool}
     */
    private static function endpoint(string $method, callable $action): array
    {
        return [
            'methods' => $method,
            'permission_callback' => static fn(): bool => current_user_can(SettingsPage::CAPABILITY),
            'callback' => static function () use ($action): array {
                $action();

                return self::state();
            },
            'show_in_index' => false,
        ];
    }

    /** @return State */
    private static function state(): array
    {
        $totals = Coverage::totals();
        $failures = [];
        foreach (Coverage::failures(self::FAILURES_SHOWN) as ['id' => $id, 'file' => $file, 'cause' => $cause]) {
            $link = admin_url("post.php?post={$id}&action=edit");
            $failures[] = [
                'file' => wp_basename($file) ?: "#{$id}",
                'cause' => MediaColumn::without_path($cause, $id),
                'link' => $link,
            ];
        }

        return [
            'images' => $totals['images'],
            'optimised' => $totals['optimised'],
            'failed' => $totals['failed'],
            'queued' => $totals['queued'],
            'saved' => MediaColumn::bytes($totals['bytes_saved']),
            'is_due' => (Jobs::earliest() ?? PHP_INT_MAX) <= time(),
            'run' => Bulk::progress(),
            'failures' => $failures,
        ];
    }
}
