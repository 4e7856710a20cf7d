<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Library\Records\Manifest;

/**
 * An extra size that an attachment should have, and what there is of it.
 *
 * @phpstan-import-type ExtraSize from Manifest
 * @phpstan-type Existing array{record: ExtraSize, file: FileFacts, is_whole: bool, is_rewritten: bool}
 *
 * @internal
 */
final class ExtraSizeCandidate
{
    /**
     * @param string $cover_path The narrowest of core's files that has enough pixels for it.
     * @param Existing|null $existing
     */
    public function __construct(
        public readonly PlannedExtraSize $size,
        public readonly string $cover_path,
        public readonly ?array $existing = null,
        public readonly bool $is_cover_out_of_reach = false,
    ) {}
}
