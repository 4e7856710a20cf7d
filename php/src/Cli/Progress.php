<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

/**
 * A bar with rate and time left on a terminal; elsewhere, as in a log, a line now and then.
 *
 * @internal
 */
final class Progress
{
    private const WIDTH = 24;

    private const LOG_INTERVAL_SECONDS = 30;

    private readonly float $start;

    private readonly bool $is_terminal;

    private float $last_shown;

    private int $done = 0;

    public function __construct(
        private readonly int $total,
    ) {
        $this->start = microtime(true);
        $this->last_shown = $this->start;
        $this->is_terminal = !\WP_CLI\Utils\isPiped() && \WP_CLI::get_config('quiet') !== true;
    }

    public function advance(): void
    {
        $this->done++;
        $now = microtime(true);
        if (
            $this->done < $this->total
            && ($now - $this->last_shown) < ($this->is_terminal ? 0.1 : self::LOG_INTERVAL_SECONDS)
        ) {
            return;
        }
        $this->last_shown = $now;
        if ($this->is_terminal) {
            \cli\out("\r\033[K" . $this->line($now - $this->start));
        } else {
            \WP_CLI::log($this->line($now - $this->start));
        }
    }

    /** Takes the bar off the line, to make way for other output. */
    public function clear(): void
    {
        if ($this->is_terminal) {
            \cli\out("\r\033[K");
        }
    }

    private function line(float $seconds): string
    {
        $total = max($this->total, $this->done);
        $rate = $this->done / max($seconds, 0.001);
        $left = (int) ceil(($total - $this->done) / $rate);
        $bar = str_pad(str_repeat('=', max(0, intdiv(self::WIDTH * $this->done, $total))), self::WIDTH);

        return sprintf(
            '[%s] %d/%d  %.1f images/s  %d:%s left',
            $bar,
            $this->done,
            $total,
            $rate,
            intdiv($left, 3600),
            gmdate('i:s', $left),
        );
    }
}
