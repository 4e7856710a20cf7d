<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Server\Tickets;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Files;

use const Ferrotype\Plugin\FILE;

/**
 * While the web server sends copies at pictures' own addresses, gives pages the script that gets past it after a failure.
 *
 * @internal
 */
final class Originals
{
    /** Before the fallback, so that it sees an image as it was when it failed. */
    public static function print_script(): void
    {
        $folder = Settings::current()->server_delivery ? Tickets::open_folder() : null;
        if ($folder === null || !Request::sends_html()) {
            return;
        }
        $script = Files::read(dirname(FILE) . '/assets/original.js');
        wp_print_inline_script_tag((string) preg_replace('~^\s*(/[/*].*\n\s*)*~m', '', $script), [
            'id' => 'ferrotype-original',
            'data-folder' => str_replace('%2F', '/', rawurlencode($folder)),
        ]);
    }
}
