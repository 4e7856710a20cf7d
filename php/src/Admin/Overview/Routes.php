<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Overview;

use Closure;
use Ferrotype\Plugin\Queue\Runner;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;
use WP_REST_Request;

/**
 * What the overview calls. Each route under `bulk` answers with the `Report`. Core checks the nonce.
 *
 * @internal
 */
final class Routes
{
    private const SHORTEST_SLICE = 2;

    private const LONGEST_SLICE = 12;

    private const ATTACHMENTS_PER_SECOND_OF_SLICE = 4000;

    public static function register(): void
    {
        $start = static fn(WP_REST_Request $request): mixed => Run::start(Records::flag($request->get_param('rest')));
        register_rest_route('ferrotype/v1', '/bulk', [
            self::reporting('GET', static fn(): mixed => null),
            self::reporting('POST', $start) + ['args' => ['rest' => ['type' => 'boolean']]],
            self::reporting('DELETE', Run::stop(...)),
        ]);
        register_rest_route('ferrotype/v1', '/bulk/work', [
            self::reporting('POST', static fn(): mixed => Runner::run(self::slice_seconds())),
        ]);
        // A POST, since the checks queue repairs.
        register_rest_route('ferrotype/v1', '/health', [
            self::endpoint('POST', static fn(): array => ['html' => Verdict::html()]),
        ]);
    }

    /** Short enough that the bar moves, long enough that counting the library afterwards is a small part. */
    private static function slice_seconds(): int
    {
        $attachments = Database::integer("SELECT COUNT(*) FROM {posts} WHERE post_type = 'attachment'");

        return max(self::SHORTEST_SLICE, min(self::LONGEST_SLICE, intdiv(
            $attachments,
            self::ATTACHMENTS_PER_SECOND_OF_SLICE,
        )));
    }

    /** @return array<string, mixed> */
    private static function reporting(string $method, Closure $action): array
    {
        return self::endpoint($method, static function (WP_REST_Request $request) use ($action): array {
            $action($request);

            return Report::current();
        });
    }

    /** @return array<string, mixed> */
    private static function endpoint(string $method, Closure $callback): array
    {
        return [
            'methods' => $method,
            'permission_callback' => static fn(): bool => current_user_can(Page::CAPABILITY),
            'callback' => $callback,
            'show_in_index' => false,
        ];
    }
}
