<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Ferrotype\Plugin\Settings;

/**
 * The values of one setting under which another has a meaning.
 *
 * @internal
 */
final class Mode
{
    /** @param non-empty-list<string> $values */
    public function __construct(
        private readonly string $key,
        private readonly array $values,
    ) {}

    public function is_on(Settings $settings): bool
    {
        /** @var string|list<string> $chosen */
        $chosen = get_object_vars($settings)[$this->key] ?? [];

        return array_intersect(is_array($chosen) ? $chosen : [$chosen], $this->values) !== [];
    }

    /** A CSS rule, so that the row follows the form with no script. A browser without `:has()` shows it always. */
    public function rule_for(string $row_id): string
    {
        $inputs = array_map(fn(string $value): string => sprintf(
            '#%s [value="%s"]:checked',
            Control::id_of($this->key),
            $value,
        ), $this->values);

        return sprintf('form:not(:has(%s)) #%s { display: none; }', implode(', ', $inputs), $row_id);
    }
}
