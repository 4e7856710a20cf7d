<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\Responsify;

/**
 * The class `Responsify_WP`, which themes ask for before they call the functions.
 *
 * @internal
 */
final class Plugin
{
    /** The release whose interface is offered. */
    public const VERSION = '1.9.11';

    public static function get_instance(): self
    {
        return new self();
    }
}
