<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Ferrotype\Plugin\Admin\Tabs;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * All the fields together: as HTML, and as the option that a submitted form gives.
 *
 * @internal
 */
final class Form
{
    /** Tells the form's values from those that code passes to `update_option`, as both come to `read`. */
    private const MARK = '_form';

    public static function html(Settings $settings): string
    {
        return implode('', [
            sprintf('<input type="hidden" name="%s[%s]" value="1">', Settings::OPTION, self::MARK),
            Section::table(Fields::essentials(), $settings),
            sprintf('<h2>%s</h2>', esc_html__('More settings', 'ferrotype')),
            sprintf('<p>%s</p>', esc_html__('Most sites can leave these as they are.', 'ferrotype')),
            ...array_map(static fn(Section $section): string => $section->html($settings), Fields::sections()),
        ]);
    }

    /** Hides the fields of the modes that are off. */
    public static function css(): string
    {
        return implode('', array_map(static fn(Field $field): string => $field->css(), Fields::all()));
    }

    /** Changes only the keys that the form sent and whose field was in view. */
    public static function read(mixed $sent): mixed
    {
        if (!is_array($sent) || !array_key_exists(self::MARK, $sent)) {
            return $sent;
        }
        $stored = Records::map(get_option(Settings::OPTION));
        $before = new Settings($stored);
        // A mode's own field comes before those that depend on it.
        foreach (Fields::all() as $field) {
            if (array_key_exists($field->key, $sent) && $field->is_shown(new Settings($stored))) {
                $stored[$field->key] = $field->read($sent[$field->key], $before);
            }
        }
        self::report($before, new Settings($stored));

        return $stored;
    }

    /** Saving changes no image, which the owner would otherwise expect. */
    private static function report(Settings $before, Settings $after): void
    {
        if ($before->copies_digest() === $after->copies_digest() || $after->local_formats() === []) {
            return;
        }
        $message = sprintf(
            '%s <a href="%s">%s</a>',
            esc_html__('Settings saved. New uploads follow them from now on.', 'ferrotype'),
            esc_url(admin_url('upload.php?page=' . Tabs::OVERVIEW)),
            esc_html__('Optimise your existing images to apply them there too.', 'ferrotype'),
        );
        add_settings_error(Settings::OPTION, 'files', $message, 'success');
    }
}
