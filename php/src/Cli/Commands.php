<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Requirements;
use WP_CLI;

/** @internal */
final class Commands
{
    public static function register(): void
    {
        if (!class_exists(WP_CLI::class, false)) {
            return;
        }
        $needs_engine = ['before_invoke' => self::insist_on_engine(...)];
        WP_CLI::add_command('ferrotype regenerate', RegenerateCommand::class, $needs_engine);
        WP_CLI::add_command('ferrotype status', StatusCommand::class);
        WP_CLI::add_command('ferrotype doctor', DoctorCommand::class);
        WP_CLI::add_command('ferrotype nginx-rule', NginxRuleCommand::class);
        WP_CLI::add_command('ferrotype prune', [CleanupCommands::class, 'prune'], $needs_engine);
        WP_CLI::add_command('ferrotype purge', [CleanupCommands::class, 'purge']);
    }

    private static function insist_on_engine(): void
    {
        if (!Requirements::are_met()) {
            WP_CLI::error(Requirements::problem() . ' ' . Requirements::cure());
        }
    }
}
