<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Queue\Audit;
use Ferrotype\Plugin\Queue\Scheduler;
use Ferrotype\Plugin\Server\Setup;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\FileIndex;
use Ferrotype\Plugin\Urls\Service;

/**
 * Our rows in the current site's tables, found by their prefixes. Needs no engine.
 *
 * @internal
 */
final class Traces
{
    public static function uninstall(): void
    {
        Engines::remove_files();
        if (!is_multisite()) {
            self::remove_settings_and_queue();

            return;
        }
        /** @var list<int> $sites */
        $sites = get_sites(['fields' => 'ids', 'number' => 0]);
        foreach ($sites as $site) {
            switch_to_blog($site);
            self::remove_settings_and_queue();
            restore_current_blog();
        }
    }

    /** With the locks, the cached look-ups, the bulk run, the image service's folder and the web server's rule. */
    public static function remove_settings_and_queue(): void
    {
        Jobs::clear();
        wp_clear_scheduled_hook(Scheduler::HOOK);
        Audit::cancel();
        FileIndex::clear();
        delete_option(Settings::OPTION);
        Service::purge();
        Setup::stop();
        foreach (['ferrotype_', '_transient_ferrotype_', '_transient_timeout_ferrotype_'] as $prefix) {
            $sql = 'SELECT option_name FROM {options} WHERE option_name LIKE %s';
            array_map(delete_option(...), array_column(Database::rows($sql, Database::starting_with($prefix)), 0));
        }
    }

    /** Except manifests, which go only once their files have. */
    public static function remove_post_meta(): void
    {
        FileIndex::clear();
        $sql = 'SELECT DISTINCT meta_key FROM {postmeta} WHERE meta_key LIKE %s AND meta_key <> %s';
        $rows = Database::rows($sql, Database::starting_with('_ferrotype_'), Manifest::KEY);
        array_map(delete_post_meta_by_key(...), array_column($rows, 0));
    }
}
