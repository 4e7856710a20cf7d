<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Plugin\Storage\Records;

use const Ferrotype\Plugin\FILE;

/** @internal */
final class Hooks
{
    public static function register(): void
    {
        add_action(Audit::HOOK, Audit::run_scheduled(...), 10, 0);
        // Core runs this once a day on every site.
        add_action('wp_scheduled_delete', Audit::schedule(...), 10, 0);
        register_activation_hook(FILE, Audit::activated(...));
        register_deactivation_hook(FILE, Audit::cancel(...));
        BucketAudit::register();

        add_action(Jobs::DUE_ACTION, Scheduler::wake_by(...));
        add_action(Scheduler::HOOK, Runner::run_scheduled(...), 10, 0);
        add_action('ferrotype_complete_attachment', self::complete_now(...));
        // Core runs this once a day on every site.
        add_action('wp_scheduled_delete', Scheduler::wake_for_queue(...), 10, 0);
        register_activation_hook(FILE, Scheduler::wake_for_queue(...));
        register_deactivation_hook(FILE, Scheduler::cancel(...));
    }

    private static function complete_now(mixed $id): void
    {
        Batch::complete(Records::integer($id));
    }
}
