<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

/**
 * From facts to a plan, with no other input and no effect.
 *
 * @internal
 */
final class Planner
{
    public static function plan(Facts $facts): Plan
    {
        $core = CorePlanner::plan($facts->core);
        $extra_sizes = ExtraSizePlanner::plan($facts, $core);
        $copies = CopyPlanner::plan($facts, $core, $extra_sizes);
        $needs_placeholder = $core->full !== null || $facts->core->scope->force || !$facts->has_placeholder;

        return new Plan($core, $extra_sizes, $copies, $needs_placeholder);
    }
}
