<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Check;

use Ferrotype\Plugin\Delivery\PageView;
use Ferrotype\Plugin\Delivery\WholePage;
use Ferrotype\Plugin\Server\Gate;
use Ferrotype\Plugin\Storage\Records;

/**
 * A page of the site as the check loads it into a frame, with or without the plugin.
 *
 * It is asked for by POST. So the page has its own address, no cache takes the answer for that address's, and the
 * nonce gets into no log and no link. Anyone else who posts the same fields gets the ordinary page.
 *
 * @internal
 */
final class Load
{
    private const FIELD = 'ferrotype_check';

    private const NONCE_FIELD = 'ferrotype_check_nonce';

    /** It has to run before the page's own scripts. A browser lists only 250 files unless told otherwise. */
    private const SCRIPT = 'performance.setResourceTimingBufferSize(1e4);window.ferrotypeErrors=[];addEventListener("error",(event)=>ferrotypeErrors.push(event.message))';

    public static function nonce(): string
    {
        return wp_create_nonce(self::action());
    }

    public static function begin(): void
    {
        $kind = self::requested();
        if ($kind === null) {
            return;
        }
        // Some templates take any posted field for a form that was sent.
        // @mago-expect lint:no-request-variable
        [$_POST, $_REQUEST] = [[], $_GET];
        self::forbid_caching();
        add_filter('show_admin_bar', '__return_false', PHP_INT_MAX);
        add_action('wp_head', static fn() => self::print_head($kind), PHP_INT_MIN + 1, 0);

        $query = 'ferrotype-check=' . bin2hex(random_bytes(4));
        if ($kind === 'without') {
            PageView::current()->is_plain = true;
            add_action('wp', Quarantine::begin(...), PHP_INT_MIN, 0);
            $query .= '&' . Gate::BYPASS;
        }
        // Around the buffers of themes and optimisers, so that none of them keeps these addresses.
        ob_start(static fn(string $html): string => self::send($html, new FreshAddresses($query)));
    }

    /** @return 'with'|'without'|null */
    private static function requested(): ?string
    {
        // @mago-expect lint:nonce-verification -- This is the nonce.
        $nonce = sanitize_key(Records::text(wp_unslash($_POST[self::NONCE_FIELD] ?? '')));
        if ($nonce === '' || wp_verify_nonce($nonce, self::action()) === false) {
            return null;
        }
        $kind = ($_POST[self::FIELD] ?? null) === 'without' ? 'without' : 'with';

        return current_user_can(Hooks::CAPABILITY) && !is_admin() ? $kind : null;
    }

    /** A network's sites share their nonces otherwise. */
    private static function action(): string
    {
        return 'ferrotype-check-' . get_current_blog_id();
    }

    private static function forbid_caching(): void
    {
        foreach (['DONOTCACHEPAGE', 'DONOTCACHEOBJECT', 'DONOTCACHEDB'] as $name) {
            if (!defined($name)) {
                define($name, true);
            }
        }
        nocache_headers();
    }

    /** The headers come last, since a theme may send lifetimes of its own. */
    private static function send(string $html, FreshAddresses $addresses): string
    {
        if (!headers_sent()) {
            header('Cache-Control: no-store, private');
            header('CDN-Cache-Control: no-store');
        }

        return preg_grep('/^content-(encoding|length):/i', headers_list()) === [] ? $addresses->in_page($html) : $html;
    }

    private static function print_head(string $kind): void
    {
        printf(
            '<meta name="ferrotype-check" content="%s"%s>',
            esc_attr($kind),
            WholePage::takes_all() ? ' data-whole-page' : '',
        );
        // The attributes ask optimisers not to put it off.
        wp_print_inline_script_tag(self::SCRIPT, ['data-noptimize' => '1', 'data-cfasync' => 'false']);
    }
}
