<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

/**
 * What the disk says of a file that the records name.
 *
 * @internal
 */
enum Presence
{
    case There;

    /** It is as we wrote it, but the web server may not read it. */
    case Unreadable;

    /** We have seen it, and it is gone. */
    case Lost;

    /** We have never seen it, as when a plugin lists sizes that it makes on request. Or it is in a bucket. */
    case Absent;

    /** It is in a bucket only and someone has rewritten it, so nothing true to it can be made. */
    case OutOfReach;

    public function is_on_disk(): bool
    {
        return $this === self::There || $this === self::Unreadable;
    }

    public function is_lost(): bool
    {
        return $this === self::Lost || $this === self::Unreadable;
    }
}
