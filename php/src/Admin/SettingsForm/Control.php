<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Ferrotype\Plugin\Settings;

/**
 * The form controls of one setting, in the markup of core's own settings pages. All arguments are plain text.
 *
 * @internal
 */
final class Control
{
    private readonly string $name;

    private readonly string $id;

    public function __construct(
        string $key,
        private readonly string $title,
    ) {
        $this->name = Settings::OPTION . "[{$key}]";
        $this->id = self::id_of($key);
    }

    public static function id_of(string $key): string
    {
        return "ferrotype-{$key}";
    }

    public function checkbox(string $label, bool $is_checked, string $help): string
    {
        return $this->group([self::choice('checkbox', $this->name, '1', $label, $is_checked)], $help);
    }

    /**
     * @param array<array-key, string> $labels
     * @param list<string> $checked
     */
    public function checkboxes(array $labels, array $checked, string $help): string
    {
        return $this->group(self::choices('checkbox', "{$this->name}[]", $labels, $checked), $help);
    }

    /** @param array<array-key, string> $labels */
    public function radios(array $labels, string $checked, string $help): string
    {
        return $this->group(self::choices('radio', $this->name, $labels, [$checked]), $help);
    }

    /** @param array<int, string> $labels */
    public function select(array $labels, int $selected, string $help): string
    {
        $options = '';
        foreach ($labels as $value => $label) {
            $options .= sprintf(
                '<option value="%d"%s>%s</option>',
                $value,
                $value === $selected ? ' selected' : '',
                esc_html($label),
            );
        }

        return sprintf('<select %s>%s</select>%s', $this->attributes($help), $options, $this->help($help));
    }

    public function number(int $value, int $min, int $max, string $help): string
    {
        $input = '<input type="number" class="small-text" %s value="%d" min="%d" max="%d" required>%s';

        return sprintf($input, $this->attributes($help), $value, $min, $max, $this->help($help));
    }

    public function text(string $value, string $help): string
    {
        $input = '<input type="text" class="regular-text code" %s value="%s">%s';

        // Unlike `esc_attr`, this keeps a typed `&amp;` as it was typed.
        return sprintf($input, $this->attributes($help), esc_textarea($value), $this->help($help));
    }

    public function textarea(string $value, string $help): string
    {
        $textarea = '<textarea class="regular-text code" rows="4" %s>%s</textarea>%s';

        return sprintf($textarea, $this->attributes($help), esc_textarea($value), $this->help($help));
    }

    /**
     * @param array<array-key, string> $labels
     * @param list<string> $checked
     * @return list<string>
     */
    private static function choices(string $type, string $name, array $labels, array $checked): array
    {
        $choices = [];
        foreach ($labels as $value => $label) {
            $choices[] = self::choice($type, $name, (string) $value, $label, in_array((string) $value, $checked, true));
        }

        return $choices;
    }

    private static function choice(string $type, string $name, string $value, string $label, bool $is_checked): string
    {
        return sprintf(
            '<label><input type="%s" name="%s" value="%s"%s> %s</label>',
            $type,
            esc_attr($name),
            esc_textarea($value),
            $is_checked ? ' checked' : '',
            esc_html($label),
        );
    }

    /** @param list<string> $choices */
    private function group(array $choices, string $help): string
    {
        // A browser sends nothing for a group in which nothing is ticked.
        return sprintf(
            '<fieldset id="%s"><legend class="screen-reader-text">%s</legend><input type="hidden" name="%s" value="">%s%s</fieldset>',
            esc_attr($this->id),
            esc_html($this->title),
            esc_attr($this->name),
            implode('<br>', $choices),
            $this->help($help),
        );
    }

    private function attributes(string $help): string
    {
        $described = $help === '' ? '' : sprintf(' aria-describedby="%s-help"', esc_attr($this->id));

        return sprintf('id="%s" name="%s"%s', esc_attr($this->id), esc_attr($this->name), $described);
    }

    private function help(string $help): string
    {
        return $help === ''
            ? ''
            : sprintf('<p class="description" id="%s-help">%s</p>', esc_attr($this->id), esc_html($help));
    }
}
