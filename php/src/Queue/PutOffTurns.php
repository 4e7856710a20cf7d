<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

/**
 * The turns that wait for the end of this process. Action Scheduler can fire a hook several times in one process,
 * and each hook gets one turn on each site.
 *
 * State between hooks: set on the cron hooks of `Scheduler`, `Audit` and `BucketAudit`, for work that runs on
 * `shutdown`. It lasts as long as the process, since no turn is put off once `shutdown` has begun.
 *
 * @internal
 */
final class PutOffTurns
{
    /** @var array<string, true> */
    private static array $keys = [];

    /** False if that turn is waiting already. */
    public static function add(int $site, string $hook): bool
    {
        $is_new = !isset(self::$keys["{$site} {$hook}"]);
        self::$keys["{$site} {$hook}"] = true;

        return $is_new;
    }
}
