<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use WP_CLI;

/** @internal */
final class Commands
{
    public static function register(): void
    {
        if (!class_exists(WP_CLI::class, false)) {
            return;
        }
        WP_CLI::add_command('ferrotype regenerate', RegenerateCommand::class);
    }
}
