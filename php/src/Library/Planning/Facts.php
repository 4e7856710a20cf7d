<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

/**
 * Everything that a plan depends on, as `Work/Survey` found it.
 *
 * @internal
 */
final class Facts
{
    /** @param bool $has_placeholder Whether the manifest has one for the attached file as it is now. */
    public function __construct(
        public readonly CoreFacts $core,
        public readonly ExtraSizeFacts $extra_sizes,
        public readonly CopyFacts $copies,
        public readonly bool $has_placeholder,
    ) {}
}
