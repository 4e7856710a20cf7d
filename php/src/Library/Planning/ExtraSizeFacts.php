<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Library\Records\Manifest;

/**
 * The facts that decide an attachment's extra sizes.
 *
 * @phpstan-import-type ExtraSize from Manifest
 * @phpstan-import-type Point from FocalPoint
 * @phpstan-import-type Widths from Manifest
 *
 * @internal
 */
final class ExtraSizeFacts
{
    public const NO_WIDTHS = ['between' => [], 'added' => []];

    /**
     * @param list<array{ExtraSize, FileFacts}> $known Those on record that still show what their covers show.
     * @param list<string> $stale The files that show what the attachment no longer does, and not because of an edit.
     * @param list<ExtraSizeCandidate>|null $candidates All that it should have. Null leaves the known ones as they are.
     * @param array<int, string>|null $covers The paths of core's files of the whole picture, by width. Null if this run
     *                                        may make no extra size.
     * @param Widths $widths Core's widths, and those that the engine would add between them.
     * @param Point|null $subject Where the engine found the subject, if a crop has ever needed it.
     * @mago-expect lint:excessive-parameter-list
     */
    public function __construct(
        public readonly array $known = [],
        public readonly array $stale = [],
        public readonly ?array $candidates = null,
        public readonly ?array $covers = null,
        public readonly array $widths = self::NO_WIDTHS,
        public readonly ?array $subject = null,
    ) {}
}
