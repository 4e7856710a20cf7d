<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * Keeps our English in order in a right-to-left admin, which would show "2 of 3 images" as "of 3 images 2".
 *
 * @internal
 */
final class Untranslated
{
    public static function enqueue(): void
    {
        // A translation is better off without it: a sentence that starts with "Ferrotype" would be taken for English.
        if (is_rtl() && __('Overview', 'ferrotype') === 'Overview') {
            wp_enqueue_style('ferrotype-untranslated', plugins_url('assets/untranslated.css', FILE), [], VERSION);
        }
    }
}
