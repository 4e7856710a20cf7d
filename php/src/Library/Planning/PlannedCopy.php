<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;

/**
 * A copy to make. It gets its name when it is written, since that depends on which names are free.
 *
 * @internal
 */
final class PlannedCopy
{
    /** @param string $base_file The path of the file that it stands in for. */
    public function __construct(
        public readonly string $base_file,
        public readonly Framing $framing,
        public readonly string $mime_type,
        public readonly int $quality,
    ) {}
}
