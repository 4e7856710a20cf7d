<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsiveImages;

/**
 * `ResponsiveImages\SlotGroup`: a slot for each position in a list.
 *
 * @internal
 */
final class SlotGroup
{
    /** @param list<array{mixed, Slot}> $slots Each with a predicate on the position, or with `all`. */
    public function __construct(
        private readonly array $slots,
    ) {}

    /** @param int $nth From 1. */
    public function slotForNth(int $nth): ?Slot
    {
        foreach ($this->slots as $pair) {
            if (!is_callable($pair[0]) || boolval($pair[0]($nth))) {
                return $pair[1];
            }
        }

        return null;
    }
}
