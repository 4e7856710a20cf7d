<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Ferrotype\Plugin\Settings;

/**
 * A group of fields that is folded away until it is needed.
 *
 * @internal
 */
final class Section
{
    /** @param list<Field> $fields */
    public function __construct(
        private readonly string $title,
        private readonly string $summary,
        public readonly array $fields,
    ) {}

    /** @param list<Field> $fields */
    public static function table(array $fields, Settings $settings): string
    {
        $rows = array_map(static fn(Field $field): string => $field->row($settings), $fields);

        return sprintf('<table class="form-table" role="presentation">%s</table>', implode('', $rows));
    }

    /** It starts open if the site has changed anything in it. */
    public function html(Settings $settings): string
    {
        $changed = array_filter($this->fields, static fn(Field $field): bool => $field->is_changed($settings));

        return sprintf(
            '<details class="ferrotype-section"%s><summary><strong>%s</strong> <span>%s</span></summary>%s</details>',
            $changed === [] ? '' : ' open',
            esc_html($this->title),
            esc_html($this->summary),
            self::table($this->fields, $settings),
        );
    }
}
