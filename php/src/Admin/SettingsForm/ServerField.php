<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Ferrotype\Plugin\Health\Finding;
use Ferrotype\Plugin\Health\ServerDelivery;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Server\Place;
use Ferrotype\Plugin\Server\Rules;
use Ferrotype\Plugin\Server\Setup;
use Ferrotype\Plugin\Server\Tickets;
use Ferrotype\Plugin\Settings;

/**
 * The setting for delivery by the web server, with the result of its test and the rule for nginx.
 *
 * @internal
 */
final class ServerField
{
    private const SWEEP_SECONDS = 2;

    public static function field(): Field
    {
        return Field::checkbox(
            'server_delivery',
            __('Web server', 'ferrotype'),
            __('Send modern formats at each JPEG’s and PNG’s own address', 'ferrotype'),
            __(
                'For stylesheet backgrounds, zooms and lightboxes. It adds a rule to .htaccess, and a CDN does not keep these answers.',
                'ferrotype',
            ),
        )->followed_by(self::status(...));
    }

    private static function status(): string
    {
        if (!Settings::current()->server_delivery || !Requirements::are_met()) {
            return '';
        }
        // Whoever has just mended the server comes here to see whether that helped.
        if (Tickets::open_folder() === null) {
            Setup::check(self::SWEEP_SECONDS);
        }
        $finding = ServerDelivery::check();

        return sprintf(
            '<div id="ferrotype-server-status" class="notice inline notice-%s"><p><strong>%s.</strong> %s</p></div>'
            . '<details><summary>%s</summary><textarea class="large-text code" rows="20" wrap="off" readonly aria-label="%4$s">%s</textarea></details>',
            $finding->level === Finding::GOOD ? 'success' : 'warning',
            esc_html($finding->title),
            esc_html(trim("{$finding->detail} {$finding->cure}")),
            esc_attr__('The rule for nginx', 'ferrotype'),
            esc_textarea(Rules::nginx(Place::current())),
        );
    }
}
