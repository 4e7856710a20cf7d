<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Offload\Offloaders;
use Ferrotype\Plugin\Server\Setup;
use Ferrotype\Plugin\Server\State;
use Ferrotype\Plugin\Server\Tickets;
use Ferrotype\Plugin\Settings;

/**
 * Checks that the web server sends copies at pictures' own addresses, if the settings ask for that.
 *
 * @internal
 */
final class ServerDelivery
{
    private const COMMAND_SECONDS = 20;

    /** Runs the loopback test, which switches delivery on or off. */
    public static function check_with_requests(): Finding
    {
        Setup::check(self::COMMAND_SECONDS);

        return self::check();
    }

    /** Goes by the last test. */
    public static function check(): Finding
    {
        if (!Settings::current()->server_delivery) {
            return Finding::good(
                __('Ferrotype’s delivery by the web server is switched off', 'ferrotype'),
                __('Stylesheet backgrounds, zooms and lightboxes get JPEG or PNG.', 'ferrotype'),
            );
        }
        $state = State::stored();
        $idle = __('The web server is not sending Ferrotype’s copies', 'ferrotype');
        $retry = __('Then open Settings › Ferrotype or run "wp ferrotype doctor" to test again.', 'ferrotype');
        $obstacle = $state?->obstacle;
        if ($obstacle !== null) {
            return Finding::warning(
                $idle,
                $obstacle->fault->cause($obstacle->detail),
                "{$obstacle->fault->cure()} {$retry}",
            );
        }
        if ($state === null || Tickets::open_folder() === null) {
            return Finding::warning(
                $idle,
                __('It has not been tested here yet.', 'ferrotype'),
                __('Open Settings › Ferrotype or run "wp ferrotype doctor".', 'ferrotype'),
            );
        }

        return Finding::good(__('The web server sends Ferrotype’s copies', 'ferrotype'), self::details($state));
    }

    private static function details(State $state): string
    {
        /* translators: %s: a span of time, such as "5 minutes" */
        $details = [sprintf(__('The test passed %s ago.', 'ferrotype'), human_time_diff($state->time))];
        if ($state->cursor !== null) {
            $details[] = __('Older images are still being added in the background.', 'ferrotype');
        }
        if (Offloaders::active() !== null || has_filter('wp_get_attachment_url') === true) {
            $details[] = __('Pictures that another plugin serves from a bucket are not covered.', 'ferrotype');
        }

        return implode(' ', $details);
    }
}
