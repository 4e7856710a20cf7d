<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use RuntimeException;

/**
 * Why the web server cannot send copies.
 *
 * @internal
 */
final class Obstacle extends RuntimeException
{
    /** @param string $detail A path, a status or a header, for the fault's text. */
    public function __construct(
        public readonly Fault $fault,
        public readonly string $detail = '',
    ) {
        parent::__construct($fault->value);
    }
}
