<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Selection;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Sharers;
use Generator;

/**
 * Completes many attachments, several at once.
 *
 * @internal
 */
final class Regeneration
{
    /** Enough that the threads rarely idle at the end of a batch. */
    private const ATTACHMENTS_PER_THREAD = 6;

    private const MAX_BATCH = 200;

    /** PHP holds a batch's files twice over, and they come to less than their inputs. */
    private const INPUT_BYTES_PER_BATCH = 48 << 20;

    private const BUSY_PATIENCE_SECONDS = 120;

    public function __construct(
        private readonly Scope $scope,
        private readonly int $threads,
        private readonly int $memory,
        private readonly bool $is_dry,
    ) {}

    /** @return Generator<int, Outcome> By ID. */
    public function run(Selection $selection): Generator
    {
        foreach ($selection->pages() as $ids) {
            _prime_post_caches($ids, false);
            yield from $this->run_page(Sharers::of($ids));
        }
    }

    /**
     * @param array<int, list<int>> $sharers
     * @return Generator<int, Outcome>
     */
    private function run_page(array $sharers): Generator
    {
        $busy = [];
        foreach ($this->batches($sharers) as $batch) {
            foreach (Batch::run($batch, $this->scope, $this->memory, $this->is_dry) as $id => $outcome) {
                if ($outcome->is_busy) {
                    $busy[$id] = $batch[$id] ?? [];
                } else {
                    yield $id => $outcome;
                }
            }
        }
        foreach ($busy as $id => $others) {
            yield $id => $this->wait_for($id, $others);
        }
    }

    /**
     * @param array<int, list<int>> $sharers
     * @return Generator<int, array<int, list<int>>>
     */
    private function batches(array $sharers): Generator
    {
        [$batch, $bytes] = [[], 0];
        foreach ($sharers as $id => $others) {
            $batch[$id] = $others;
            $bytes += Attachment::recorded_bytes($id);
            if (
                count($batch) >= min(self::MAX_BATCH, $this->threads * self::ATTACHMENTS_PER_THREAD)
                || $bytes >= self::INPUT_BYTES_PER_BATCH
            ) {
                yield $batch;
                [$batch, $bytes] = [[], 0];
            }
        }
        if ($batch !== []) {
            yield $batch;
        }
    }

    /**
     * The queue, another shard or a sharer in the same batch had it.
     *
     * @param list<int> $sharers
     */
    private function wait_for(int $id, array $sharers): Outcome
    {
        for ($deadline = time() + self::BUSY_PATIENCE_SECONDS; time() < $deadline; usleep(250_000)) {
            array_map(clean_post_cache(...), [$id, ...$sharers]);
            $outcome = Batch::run([$id => $sharers], $this->scope)[$id];
            if (!$outcome->is_busy) {
                return $outcome;
            }
        }

        return new Outcome(
            failure: 'another process has been working on it for over ' . self::BUSY_PATIENCE_SECONDS . ' seconds',
        );
    }
}
