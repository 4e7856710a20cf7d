<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Library\Work\Outcome;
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

    private int $bytes_saved = 0;

    /** @var list<string> */
    private array $failures = [];

    public function __construct(
        private readonly bool $is_dry,
    ) {}

    /** @param string $label Names the attachment. */
    public function add(string $label, Outcome $outcome): void
    {
        if ($outcome->failure !== null) {
            $this->failures[] = "{$label}: {$outcome->failure}";
        } elseif ($outcome->files === []) {
            $this->unchanged++;
        } else {
            $this->changed++;
            $this->files += count($outcome->files);
            $this->bytes_saved += $outcome->bytes_saved;
        }
    }

    /** Exits with 1 if anything failed. */
    public function report(): void
    {
        $counts = $this->is_dry
            ? "Would write {$this->files} files for {$this->changed} images"
            : "Wrote {$this->files} files for {$this->changed} images, whose modern formats save "
            . (string) size_format($this->bytes_saved, $this->bytes_saved < 1024 ? 0 : 1);
        $line = "{$counts}. Up to date: {$this->unchanged}. Failed: " . count($this->failures) . '.';
        $this->report_failures($line);
        WP_CLI::success($line);
    }

    /** Exits with 1 if there are any. */
    public function report_failures(string $last_line = 'Some attachments failed.'): void
    {
        foreach ($this->failures as $failure) {
            WP_CLI::warning($failure);
        }
        if ($this->failures !== []) {
            WP_CLI::error($last_line);
        }
    }
}
