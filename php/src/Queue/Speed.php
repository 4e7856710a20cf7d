<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Storage\Records;

/**
 * How fast this site's queue has lately been. Each batch weighs more than the one before it.
 *
 * @internal
 */
final class Speed
{
    private const OPTION = 'ferrotype_speed';

    private const MEMORY = 0.9;

    /** Until something has been timed: the microseconds of one thread for each pixel of the attached file. */
    private const GUESS = 2.0;

    /** @param array<array-key, mixed> $sums Microseconds and pixels, of the batches that made files and of all. */
    private function __construct(
        private readonly array $sums,
    ) {}

    public static function stored(): self
    {
        return new self(Records::map(get_option(self::OPTION)));
    }

    /** @param int $encoded The pixels of the batch's pictures that had files made. */
    public static function note(float $seconds, int $encoded, int $pixels): void
    {
        $sums = self::stored()->sums;
        $time = $seconds * 1e6 * Engines::threads();
        $news =
            ['time' => $time, 'pixels' => $pixels] + ($encoded > 0 ? ['encoding' => $time, 'encoded' => $encoded] : []);
        foreach ($news as $name => $amount) {
            $sums[$name] = (int) ((Records::integer($sums[$name] ?? 0) * self::MEMORY) + $amount);
        }
        update_option(self::OPTION, $sums, false);
    }

    /** @param bool $is_complete Such a picture takes next to no time, unless a setting has changed. Recent ones tell. */
    public function seconds_for(int $pixels, bool $is_complete): float
    {
        [$time, $work] = $is_complete ? ['time', 'pixels'] : ['encoding', 'encoded'];
        $timed = Records::integer($this->sums[$work] ?? 0);
        $rate = $timed > 0 ? Records::integer($this->sums[$time] ?? 0) / $timed : self::GUESS;

        return (($pixels * $rate) / 1e6) / Engines::threads();
    }
}
