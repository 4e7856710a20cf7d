<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Offload\Offloaders;
use Ferrotype\Plugin\Server\Fault;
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
        $idle = __('Ferrotype’s “Web server” setting is on, but has no effect', 'ferrotype');
        $effect = __(
            'Stylesheet backgrounds, zooms and lightboxes still get JPEG or PNG. Other images are not affected.',
            'ferrotype',
        );
        $retry = __('Then open Settings › Ferrotype or run "wp ferrotype doctor" to test again.', 'ferrotype');
        $obstacle = $state?->obstacle;
        if ($obstacle !== null) {
            return Finding::warning(
                $idle,
                "{$effect} {$obstacle->fault->cause($obstacle->detail)}",
                ltrim(self::hand_over($obstacle->fault) . " {$obstacle->fault->cure()} {$retry}"),
            );
        }
        if ($state === null || Tickets::open_folder() === null) {
            return Finding::warning(
                $idle,
                __('It starts to work once it has passed a test, which has not run here yet.', 'ferrotype')
                    . " {$effect}",
                __('Open Settings › Ferrotype, which runs the test, or run "wp ferrotype doctor".', 'ferrotype'),
            );
        }

        return Finding::good(__('The web server sends Ferrotype’s copies', 'ferrotype'), self::details($state));
    }

    /** Most cures are for whoever runs the server. */
    private static function hand_over(Fault $fault): string
    {
        return in_array($fault, [Fault::NoCopies, Fault::Offloaded], true)
            ? ''
            : __('You can switch the setting off, or pass these steps on to your host:', 'ferrotype');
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
