<?php

declare(strict_types=1);

namespace Ferrotype\Plugin;

use Ferrotype\Plugin\Engine\Engines;

/**
 * Whether the extension that this plugin needs is loaded, and what to do if not.
 *
 * @internal
 */
final class Requirements
{
    public static function are_met(): bool
    {
        return Engines::current()->version() === VERSION;
    }

    public static function problem(): string
    {
        $found = Engines::current()->version();
        if ($found === null) {
            /* translators: %s: a version of PHP */
            return sprintf(
                __(
                    'The ferrotype extension is not loaded in PHP %s, so WordPress handles images by itself.',
                    'ferrotype',
                ),
                PHP_VERSION,
            );
        }

        /* translators: 1: the plugin's version, 2: the extension's version */
        return sprintf(
            __(
                'The Ferrotype plugin is version %1$s but the ferrotype extension is version %2$s, so WordPress handles images by itself.',
                'ferrotype',
            ),
            VERSION,
            $found,
        );
    }

    public static function cure(): string
    {
        $found = (string) Engines::current()->version();
        if (version_compare($found, VERSION, '>')) {
            /* translators: %s: the extension's version */
            return sprintf(__('Update the plugin to version %s.', 'ferrotype'), $found);
        }

        /* translators: %s: the plugin's version */
        return sprintf(
            __(
                'Install version %s of the extension with its Debian package, or with "make install" in its source, then restart PHP-FPM or the web server.',
                'ferrotype',
            ),
            VERSION,
        );
    }

    public static function show_notice(): void
    {
        if (current_user_can('activate_plugins')) {
            wp_admin_notice(esc_html(self::problem() . ' ' . self::cure()), [
                'type' => 'warning',
                'id' => 'ferrotype-requirements',
            ]);
        }
    }
}
