<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * Settings › Ferrotype. Core's `options.php` checks the capability and the nonce.
 *
 * @internal
 */
final class SettingsPage
{
    public const CAPABILITY = 'manage_options';

    private const SLUG = 'ferrotype';

    /** Tells the form's values from those that code passes to `update_option`, as both come to `read_form`. */
    private const FORM_MARK = '_form';

    public static function url(): string
    {
        return admin_url('options-general.php?page=' . self::SLUG);
    }

    public static function add_to_menu(): void
    {
        add_options_page(
            __('Ferrotype Settings', 'ferrotype'),
            __('Ferrotype', 'ferrotype'),
            self::CAPABILITY,
            self::SLUG,
            self::show(...),
        );
    }

    public static function register_setting(): void
    {
        register_setting(self::SLUG, Settings::OPTION, [
            'type' => 'object',
            'sanitize_callback' => self::read_form(...),
        ]);
    }

    public static function add_plugin_link(mixed $links): mixed
    {
        $link = sprintf('<a href="%s">%s</a>', esc_url(self::url()), esc_html__('Settings', 'ferrotype'));

        return is_array($links) && current_user_can(self::CAPABILITY) ? ['settings' => $link] + $links : $links;
    }

    /** Changes only the keys that the form sent and that have a field. */
    private static function read_form(mixed $sent): mixed
    {
        if (!is_array($sent) || !array_key_exists(self::FORM_MARK, $sent)) {
            return $sent;
        }
        $stored = Records::map(get_option(Settings::OPTION));
        $before = new Settings($stored);
        foreach (array_merge(...array_values(Fields::by_section())) as $field) {
            if (array_key_exists($field->key, $sent)) {
                $stored[$field->key] = $field->read($sent[$field->key], $before);
            }
        }

        return $stored;
    }

    private static function show(): void
    {
        self::add_fields(Settings::current());
        printf('<div class="wrap"><h1>%s</h1>', esc_html(get_admin_page_title()));
        printf('<p id="ferrotype-engine">%s</p>', esc_html(Requirements::engine_in_use()));
        printf('<form method="post" action="%s">', esc_url(admin_url('options.php')));
        printf('<input type="hidden" name="%s[%s]" value="1">', Settings::OPTION, self::FORM_MARK);
        settings_fields(self::SLUG);
        do_settings_sections(self::SLUG);
        submit_button();
        echo '</form></div>';
    }

    private static function add_fields(Settings $settings): void
    {
        foreach (Fields::by_section() as $title => $fields) {
            add_settings_section($title, esc_html($title), '__return_null', self::SLUG);
            foreach ($fields as $field) {
                add_settings_field(
                    $field->key,
                    esc_html($field->title),
                    // @mago-expect lint:no-unescaped-output
                    static fn(): int => print $field->html($settings),
                    self::SLUG,
                    $title,
                    $field->is_group ? [] : ['label_for' => Control::id_of($field->key)],
                );
            }
        }
    }
}
