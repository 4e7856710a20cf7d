<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Server\Place;
use Ferrotype\Plugin\Server\Rules;
use WP_CLI;

/** @internal */
final class NginxRuleCommand
{
    /**
     * Prints the rule with which nginx sends AVIF or WebP at a JPEG's or PNG's own address.
     *
     * It does nothing until the setting `server_delivery` is on and its test has passed.
     */
    public function __invoke(): void
    {
        WP_CLI::line(Rules::nginx(Place::current()));
    }
}
