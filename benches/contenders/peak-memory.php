<?php

declare(strict_types=1);

namespace Ferrotype\Bench;

/** Of this process and, added to that, of the executable if it has started one. */
function peak_bytes(): int
{
    $own = getmypid();
    $ids = [$own, ...array_filter(explode(' ', file_get_contents("/proc/{$own}/task/{$own}/children")))];
    $statuses = implode('', array_map(static fn($id): string => file_get_contents("/proc/{$id}/status"), $ids));
    preg_match_all('/^VmHWM:\s*(\d+)/m', $statuses, $kilobytes);

    return array_sum($kilobytes[1]) * 1024;
}
