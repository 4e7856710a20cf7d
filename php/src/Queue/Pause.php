<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Plugin\Library\Progress\Jobs;

/**
 * That the queue's last batch found no room on the disk. Its jobs stay, and are tried now and then until there is.
 *
 * @internal
 */
final class Pause
{
    public const RETRY_SECONDS = 5 * MINUTE_IN_SECONDS;

    private const OPTION = 'ferrotype_paused';

    public static function is_on(): bool
    {
        return get_option(self::OPTION) !== false && Jobs::due(1) !== [];
    }

    public static function set(bool $is_on): void
    {
        $is_on ? update_option(self::OPTION, 1, false) : delete_option(self::OPTION);
    }
}
