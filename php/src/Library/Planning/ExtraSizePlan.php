<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Library\Records\Manifest;

/**
 * The extra sizes that an attachment has once the plan is carried out.
 *
 * @phpstan-import-type ExtraSize from Manifest
 * @phpstan-import-type Point from FocalPoint
 * @phpstan-import-type Widths from Manifest
 *
 * @internal
 */
final class ExtraSizePlan
{
    /**
     * @param list<array{ExtraSize, FileFacts}> $kept
     * @param list<PlannedExtraSize> $new Several may come to one file.
     * @param list<string> $stale The files to delete, unless they are made again.
     * @param Widths $widths
     * @param Point|null $subject
     * @param bool $needs_second_round They can be planned only once this plan's sub-sizes are made.
     * @mago-expect lint:excessive-parameter-list
     */
    public function __construct(
        public readonly array $kept,
        public readonly array $new,
        public readonly array $stale,
        public readonly array $widths,
        public readonly ?array $subject,
        public readonly bool $needs_second_round,
    ) {}

    /** @return array<string, Output> By path. */
    public function outputs(): array
    {
        return array_column(array_column($this->new, 'output'), null, 'path');
    }

    public function new_at(string $path): ?PlannedExtraSize
    {
        return (
            array_values(array_filter(
                $this->new,
                static fn(PlannedExtraSize $size): bool => $size->output->path === $path,
            ))[0] ?? null
        );
    }
}
