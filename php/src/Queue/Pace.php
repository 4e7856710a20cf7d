<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Queue;

/**
 * Sizes each batch so that a run ends on time, from how long the last one took.
 *
 * @internal
 */
final class Pace
{
    /** A new upload waits for the batch that is under way. */
    private const BATCH_SECONDS = 12;

    /** PHP holds a batch's files twice over, and they come to less than their inputs. */
    private const BATCH_BYTES = 24 << 20;

    private function __construct(
        private readonly bool $has_begun,
        private readonly ?float $seconds_per_pixel,
    ) {}

    public static function unknown(): self
    {
        return new self(false, null);
    }

    /** A batch that had nothing to encode says nothing about the next. */
    public function after(float $seconds, int $pixels_encoded): self
    {
        return new self(true, $pixels_encoded > 0 ? $seconds / $pixels_encoded : $this->seconds_per_pixel);
    }

    /**
     * How many of the pictures to take next. A run always takes its first.
     *
     * @param list<array{pixels: int, bytes: int}> $pictures In the order of their turn.
     */
    public function fitting(array $pictures, float $seconds_left, int $threads): int
    {
        if (!$this->has_begun) {
            return min(1, count($pictures));
        }
        [$seconds, $bytes] = [0.0, 0];
        $pictures = $this->seconds_per_pixel === null ? array_slice($pictures, 0, $threads) : $pictures;
        foreach ($pictures as $taken => $picture) {
            $seconds += $picture['pixels'] * ($this->seconds_per_pixel ?? 0);
            $bytes += $picture['bytes'];
            if (
                $seconds >= $seconds_left
                || $taken > 0 && ($seconds > self::BATCH_SECONDS || $bytes > self::BATCH_BYTES)
            ) {
                return $taken;
            }
        }

        return count($pictures);
    }
}
