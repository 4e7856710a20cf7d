<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Health\Wording;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Selection;
use Ferrotype\Plugin\Library\Work\Outcome;
use Ferrotype\Plugin\Library\Work\Regeneration;
use Ferrotype\Plugin\Queue\Estimate;
use Ferrotype\Plugin\Storage\Disk;
use WP_CLI;

/** @internal */
final class RegenerateCommand
{
    /**
     * Makes every size, modern format and placeholder that images lack.
     *
     * Whatever is up to date is skipped, so an interrupted run resumes when it is started again.
     * Old files, edits and manual crops are kept. It stops before the disk is full.
     *
     * ## OPTIONS
     *
     * [<id>...]
     * : Attachments to work on. All images by default.
     *
     * [--image_size=<names>]
     * : Only these sizes, separated by commas. The attached file is called `full`.
     *
     * [--only-missing]
     * : Make absent files only, and leave those that were made with other settings.
     *
     * [--force]
     * : Also make again what is up to date.
     *
     * [--dry-run]
     * : List the files that would be made, and change nothing.
     *
     * [--threads=<number>]
     * : All cores by default.
     *
     * [--memory=<size>]
     * : How much memory pictures may take at once. A larger picture is worked on alone.
     * ---
     * default: 1G
     * ---
     *
     * [--shard=<share>]
     * : As i/n: take the i-th of n equal shares, so that n hosts can divide a media library.
     *
     * [--background]
     * : Hand the work to the queue and return.
     *
     * [--network]
     * : Work on every site of a multisite network.
     *
     * [--yes]
     * : Do not ask before working on all images.
     *
     * ## EXAMPLES
     *
     *     wp ferrotype regenerate --yes
     *     wp ferrotype regenerate 12 34 --image_size=large --force
     *     wp ferrotype regenerate --shard=2/4 --yes
     *
     * @param list<string> $arguments
     * @param array<string, string|bool> $flags
     */
    public function __invoke(array $arguments, array $flags): void
    {
        $options = new RegenerateOptions($arguments, $flags);
        $selection = new Selection($options->ids, $options->shard[0], $options->shard[1]);
        if ($options->ids === [] && $options->scope->names === [] && !$options->is_network) {
            self::foretell_disk($selection);
        }
        if ($options->ids === [] && !$options->is_dry) {
            WP_CLI::confirm('Do you really want to regenerate all images?', $flags);
        }
        if ($options->is_network) {
            Network::repeat_on_each_site();

            return;
        }

        $summary = new Summary($options->is_dry);
        foreach (array_filter($options->ids, static fn(int $id): bool => get_post_type($id) !== 'attachment') as $id) {
            $summary->add($id, new Outcome(failure: 'there is no such attachment'));
        }
        if ($options->is_background && !$options->is_dry) {
            self::enqueue($selection, $options->scope);
            $summary->report_failures();

            return;
        }
        self::regenerate($selection, $options, $summary);
        $summary->report();
    }

    private static function foretell_disk(Selection $selection): void
    {
        $needed = Wording::disk_needed(Estimate::of($selection->ids()), Disk::of_uploads());
        if ($needed !== '') {
            WP_CLI::log($needed);
        }
    }

    private static function enqueue(Selection $selection, Scope $scope): void
    {
        foreach ($selection->pages() as $ids) {
            Jobs::add_many($ids, $scope);
        }
        WP_CLI::success("Queued {$selection->count()} images.");
    }

    private static function regenerate(Selection $selection, RegenerateOptions $options, Summary $summary): void
    {
        Engines::current()->configure('ferrotype.threads', (string) $options->threads);
        $progress = new Progress($selection->count());
        $regeneration = new Regeneration($options->scope, $options->threads, $options->memory, $options->is_dry);
        foreach ($regeneration->run($selection) as $id => $outcome) {
            if ($options->is_dry && $outcome->files !== []) {
                $progress->clear();
                WP_CLI::log("ID {$id}: " . implode(', ', $outcome->files));
            }
            $summary->add($id, $outcome);
            if ($outcome->lacks_room) {
                break;
            }
            $progress->advance();
        }
        $progress->clear();
    }
}
