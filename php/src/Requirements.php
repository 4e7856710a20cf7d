<?php

declare(strict_types=1);

namespace Ferrotype\Plugin;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Engine\Obstacle;

/**
 * Whether the plugin has an engine, which one, and what to do if it has none.
 *
 * @internal
 */
final class Requirements
{
    public static function are_met(): bool
    {
        return Engines::obstacle() === null;
    }

    /** For when they are met. */
    public static function engine_in_use(): string
    {
        if (Engines::uses_extension()) {
            return __('Ferrotype runs on its PHP extension.', 'ferrotype');
        }

        return __('Ferrotype runs on the executable that came with the plugin.', 'ferrotype');
    }

    public static function problem(): string
    {
        return implode(' ', [
            __('Ferrotype cannot run its engine, so WordPress handles images by itself.', 'ferrotype'),
            self::about_executable()[0],
            self::about_extension(),
        ]);
    }

    public static function cure(): string
    {
        $found = (string) Engines::extension_version();
        if (version_compare($found, VERSION, '>')) {
            /* translators: %s: the extension's version */
            $other_way = sprintf(__('Or update the plugin to version %s.', 'ferrotype'), $found);
        } else {
            $other_way = sprintf(
                /* translators: %s: the plugin's version */
                __(
                    'Or install version %s of the extension with its Debian package, or with "make install" in its source, then restart PHP-FPM or the web server.',
                    'ferrotype',
                ),
                VERSION,
            );
        }

        return self::about_executable()[1] . (PHP_OS_FAMILY === 'Linux' ? " {$other_way}" : '');
    }

    /** Why the extension is not in use. */
    public static function about_extension(): string
    {
        $found = Engines::extension_version();
        if ($found === null) {
            /* translators: %s: a version of PHP */
            return sprintf(__('The ferrotype extension is not loaded in PHP %s.', 'ferrotype'), PHP_VERSION);
        }

        /* translators: 1: the plugin's version, 2: the extension's version */
        $text = __('The plugin is version %1$s but the ferrotype extension is version %2$s.', 'ferrotype');

        return sprintf($text, VERSION, $found);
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

    /** @return array{string, string} The cause and the cure. */
    private static function about_executable(): array
    {
        $obstacle = Engines::obstacle();
        $upload = __('Upload the plugin’s zip again. Over FTP, use binary mode.', 'ferrotype');
        [$cause, $cure] = match ($obstacle?->cause) {
            Obstacle::PLATFORM => [
                /* translators: %s: a system and a processor, such as Linux aarch64 */
                __('The plugin has no executable for this machine, which is %s.', 'ferrotype'),
                __('Use an x86-64 Linux host, or build the zip for this Linux host with "make dist".', 'ferrotype'),
            ],
            Obstacle::DISABLED => [
                /* translators: %s: names of PHP's functions */
                __('PHP may not start the plugin’s executable, since this host disables %s.', 'ferrotype'),
                /* translators: %s: names of PHP's functions */
                __('Take %s out of disable_functions in PHP’s settings, or ask the host to.', 'ferrotype'),
            ],
            /* translators: %s: a file's path */
            Obstacle::MISSING => [__('The file %s is missing or cannot be read.', 'ferrotype'), $upload],
            /* translators: %s: a file's path */
            Obstacle::DAMAGED => [__('The executable %s is damaged, or of another version.', 'ferrotype'), $upload],
            Obstacle::NOWHERE_TO_RUN => [
                /* translators: %s: paths of folders */
                __('The plugin’s executable can be neither run from nor copied to any of these: %s.', 'ferrotype'),
                __(
                    'Give the file in the plugin’s bin folder the mode 755, or set WP_TEMP_DIR to a writable folder that is not mounted noexec.',
                    'ferrotype',
                ),
            ],
            default => [
                /* translators: %s: how a process ended */
                __('The plugin’s executable does not start: %s.', 'ferrotype'),
                __('Ask the host to let PHP run it, and to check its limits on processes and memory.', 'ferrotype'),
            ],
        };

        return [sprintf($cause, $obstacle->detail ?? ''), sprintf($cure, $obstacle->detail ?? '')];
    }
}
