<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

/**
 * How the work on one attachment ended.
 *
 * @internal
 */
final class Outcome
{
    /**
     * @param list<string> $files The names of those written or, in a dry run, of those that would be.
     * @param bool $is_busy Someone else is working on it or has just changed it. It is worth another try.
     * @param bool $lacks_room The disk is too full. That is no fault of the attachment's, and the run should stop.
     */
    public function __construct(
        public readonly array $files = [],
        public readonly ?string $failure = null,
        public readonly bool $is_busy = false,
        public readonly bool $lacks_room = false,
    ) {}

    /** This outcome, with the files of an earlier round of work. */
    public function after(self $earlier): self
    {
        return new self([...$earlier->files, ...$this->files], $this->failure, $this->is_busy, $this->lacks_room);
    }
}
