<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Library\Records\Fitting;

/**
 * The facts that decide an attachment's copies.
 *
 * @internal
 */
final class CopyFacts
{
    /**
     * @param list<string> $types Those that the settings ask of this attachment, and that would reach its visitors.
     * @param array{path: string, size: Framing} $input The file that the engine decodes, and its size once upright.
     * @param bool $is_hdr Whether the input has a gain map, and the settings want no copy that lacks it.
     * @param array<string, array<string, Fitting>> $fittings The fitted copies to have, by their base file's size.
     * @mago-expect lint:excessive-parameter-list
     */
    public function __construct(
        public readonly array $types,
        public readonly int $quality,
        public readonly array $input,
        public readonly bool $is_animated = false,
        public readonly bool $is_hdr = false,
        public readonly array $fittings = [],
    ) {}
}
