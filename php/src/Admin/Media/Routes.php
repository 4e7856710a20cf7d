<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Media;

use Closure;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Queue\Pause;
use Ferrotype\Plugin\Queue\Runner;
use Ferrotype\Plugin\Storage\Records;
use WP_REST_Request;

/**
 * What an image's Optimise button calls: the first route once, and the second for as long as the image waits.
 * Core checks the nonce.
 *
 * @internal
 */
final class Routes
{
    public static function register(): void
    {
        self::add('/optimise/(?P<id>\d+)', static function (int $id): void {
            Status::pending($id);
            Jobs::add_many([$id], new Scope(sizes: true));
        });
        self::add('/optimise/(?P<id>\d+)/work', static fn(int $_id): mixed => null);
    }

    /** @param Closure(int): mixed $prepare */
    private static function add(string $route, Closure $prepare): void
    {
        $id = static fn(WP_REST_Request $request): int => Records::integer($request->get_url_params()['id'] ?? 0);
        register_rest_route('ferrotype/v1', $route, [
            'methods' => 'POST',
            'permission_callback' => static fn(WP_REST_Request $request): bool => Summary::may_optimise($id($request)),
            'callback' => static function (WP_REST_Request $request) use ($id, $prepare): array {
                $prepare($id($request));

                return self::work($id($request));
            },
            'show_in_index' => false,
        ]);
    }

    /** @return array{html: string, is_waiting: bool} */
    private static function work(int $id): array
    {
        if (Jobs::has($id)) {
            // The queue takes its newest job first, which is this one unless another has come since.
            Runner::run(0);
            wp_cache_delete($id, 'post_meta');
        }

        return [
            'html' => Summary::html($id),
            'is_waiting' => Jobs::has($id) && Status::failure($id) === null && !Pause::is_on(),
        ];
    }
}
