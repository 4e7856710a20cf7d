<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine;

/**
 * What keeps the executable from running. `Requirements` puts it into words.
 *
 * @internal
 */
final class Obstacle
{
    /** The detail names the system and the processor. */
    public const PLATFORM = 'platform';

    /** The detail names the functions of PHP. */
    public const DISABLED = 'disabled';

    /** For these two, the detail is the file's path. */
    public const MISSING = 'missing';
    public const DAMAGED = 'damaged';

    /** The detail lists the folders that were tried. */
    public const NOWHERE_TO_RUN = 'nowhere to run';

    /** The detail says how it ended. */
    public const DOES_NOT_START = 'does not start';

    public function __construct(
        public readonly string $cause,
        public readonly string $detail,
    ) {}
}
