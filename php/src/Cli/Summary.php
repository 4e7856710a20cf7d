<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Health\Room;
use Ferrotype\Plugin\Health\Wording;
use Ferrotype\Plugin\Library\Progress\Figures;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Work\Outcome;
use Ferrotype\Plugin\Storage\Disk;
use WP_CLI;

/**
 * Adds up a run.
 *
 * @internal
 */
final class Summary
{
    private int $changed = 0;

    private int $unchanged = 0;

    private int $files = 0;

    private bool $lacks_room = false;

    /** @var list<string> */
    private array $failures = [];

    public function __construct(
        private readonly bool $is_dry,
        private Figures $figures = new Figures(),
    ) {}

    public static function saving(Figures $figures): string
    {
        return sprintf(
            'Visitors save %d%%: the average image at its usual size goes from %s to %s. The copies take %s of disk.',
            $figures->percent_smaller(),
            Wording::bytes($figures->per_image()->before),
            Wording::bytes($figures->per_image()->after),
            Wording::bytes($figures->disk),
        );
    }

    public function add(int $id, Outcome $outcome): void
    {
        if ($outcome->lacks_room) {
            $this->lacks_room = true;
        } elseif ($outcome->failure !== null) {
            $this->failures[] = "ID {$id}: {$outcome->failure}";
        } elseif ($outcome->files === []) {
            $this->unchanged++;
        } else {
            $this->changed++;
            $this->files += count($outcome->files);
            $this->figures = $this->is_dry
                ? $this->figures
                : $this->figures->plus(Figures::of(Attachment::stored($id)));
        }
    }

    /** Exits with 1 if anything failed, or the disk had no room. */
    public function report(): void
    {
        $counts = ($this->is_dry ? 'Would write' : 'Wrote') . " {$this->files} files for {$this->changed} images";
        $line = "{$counts}. Up to date: {$this->unchanged}. Failed: " . count($this->failures) . '.';
        if ($this->figures->images > 0) {
            $line .= ' ' . self::saving($this->figures);
        }
        if ($this->lacks_room) {
            $line .= ' Stopped early. ' . Room::shortage(Disk::of_uploads());
            $line .= ' Nothing is lost: free some space and run the command again.';
        }
        $this->report_failures($line);
        WP_CLI::success($line);
    }

    /** Exits with 1 if there are any, or the disk had no room. */
    public function report_failures(string $last_line = 'Some attachments failed.'): void
    {
        foreach ($this->failures as $failure) {
            WP_CLI::warning($failure);
        }
        if ($this->failures !== [] || $this->lacks_room) {
            WP_CLI::error($last_line);
        }
    }
}
