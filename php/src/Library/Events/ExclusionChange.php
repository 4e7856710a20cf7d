<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Events;

use Ferrotype\Plugin\Library\Progress\Ledger;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Settings\ExcludedPictures;
use Ferrotype\Plugin\Storage\Records;

/**
 * A picture that is excluded by its ID keeps its copies but saves nothing. That takes no work, so no job would note it.
 *
 * @internal
 */
final class ExclusionChange
{
    public static function register(): void
    {
        add_action('update_option_' . Settings::OPTION, self::recount(...));
        add_action('add_option_' . Settings::OPTION, static fn() => self::recount([]), 10, 0);
    }

    private static function recount(mixed $earlier_settings): void
    {
        $before = ExcludedPictures::among((new Settings(Records::map($earlier_settings)))->exclusions);
        $now = ExcludedPictures::among(Settings::current()->exclusions);
        array_map(Ledger::recount(...), [...array_diff($before, $now), ...array_diff($now, $before)]);
    }
}
