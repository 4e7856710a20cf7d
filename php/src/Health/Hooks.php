<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Queue\Scheduler;
use Ferrotype\Plugin\Requirements;

/**
 * These are registered with or without an engine.
 *
 * @internal
 */
final class Hooks
{
    public static function register(): void
    {
        add_filter('site_status_tests', SiteHealth::add_tests(...));
        add_action('wp_ajax_health-check-' . SiteHealth::MEDIA_TYPE_TEST, SiteHealth::answer_media_type(...), 10, 0);
        add_action('wp_ajax_nopriv_' . WebPhp::ACTION, WebPhp::answer(...), 10, 0);
        if (Requirements::are_met()) {
            add_action(Scheduler::HOOK, Background::note_run(...), 9, 0);
        }
    }
}
