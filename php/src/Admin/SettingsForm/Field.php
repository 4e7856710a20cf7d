<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Closure;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Settings\CdnHosts;
use Ferrotype\Plugin\Storage\Records;

/**
 * One row of the settings page: how it shows a setting, and how it reads what the form sent.
 * The key names both the value in the option and the property of `Settings`.
 *
 * @internal
 * @mago-expect lint:too-many-methods -- Half of them make one kind of field each.
 */
final class Field
{
    /**
     * @param Closure(Control, mixed): string $show Is given the setting's value, and returns HTML.
     * @param Closure(mixed, mixed): mixed $read Is given what was sent and the value so far, and returns the new one.
     * @param bool $is_group Its controls have labels of their own.
     * @param Mode|null $mode It shows, and is saved, only while that is on.
     * @mago-expect lint:excessive-parameter-list
     */
    private function __construct(
        public readonly string $key,
        private readonly string $title,
        private readonly Closure $show,
        private readonly Closure $read,
        private readonly bool $is_group = false,
        private readonly ?Mode $mode = null,
    ) {}

    public static function checkbox(string $key, string $title, string $label, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->checkbox($label, $value === true, $help),
            static fn(mixed $sent): bool => $sent === '1',
            is_group: true,
        );
    }

    /** @param array<array-key, string> $labels By value. The setting is the list of those that are ticked. */
    public static function checkboxes(string $key, string $title, array $labels, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->checkboxes(
                $labels,
                self::strings($value),
                $help,
            ),
            static fn(mixed $sent): array => array_values(array_intersect(self::values($labels), self::strings($sent))),
            is_group: true,
        );
    }

    /**
     * The setting is the list of those that are not ticked, so a choice that appears later starts ticked.
     * One that is not on offer today, such as another theme's size, stays in the list.
     *
     * @param array<array-key, string> $labels By value.
     */
    public static function opt_outs(string $key, string $title, array $labels, string $help = ''): self
    {
        $others = static fn(mixed $some): array => array_values(array_diff(
            self::values($labels),
            self::strings($some),
        ));

        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->checkboxes($labels, $others($value), $help),
            static fn(mixed $sent, mixed $before): array => [
                ...array_diff(self::strings($before), self::values($labels)),
                ...$others($sent),
            ],
            is_group: true,
        );
    }

    /** @param array<string, string> $labels By value. */
    public static function radios(string $key, string $title, array $labels, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->radios(
                $labels,
                Records::text($value),
                $help,
            ),
            static fn(mixed $sent, mixed $before): mixed => isset($labels[Records::text($sent)]) ? $sent : $before,
            is_group: true,
        );
    }

    /** A switch whose two sides both need words. */
    public static function either(string $key, string $title, string $off, string $on, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->radios(
                [$off, $on],
                $value === true ? '1' : '0',
                $help,
            ),
            static fn(mixed $sent): bool => $sent === '1',
            is_group: true,
        );
    }

    /** @param array<int, string> $labels By value. */
    public static function select(string $key, string $title, array $labels, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->select(
                $labels,
                Records::integer($value),
                $help,
            ),
            static fn(mixed $sent, mixed $before): mixed => in_array($sent, self::values($labels), true)
                ? (int) $sent
                : $before,
        );
    }

    public static function number(string $key, string $title, int $min, int $max, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->number(
                Records::integer($value),
                $min,
                $max,
                $help,
            ),
            static fn(mixed $sent, mixed $before): mixed => is_numeric($sent)
                ? max($min, min($max, (int) $sent))
                : $before,
        );
    }

    public static function text(string $key, string $title, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->text(Records::text($value), $help),
            static fn(mixed $sent): string => trim(wp_check_invalid_utf8(Records::text($sent))),
        );
    }

    /** The setting is a list, written one to a line. */
    public static function lines(string $key, string $title, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->textarea(
                implode("\n", self::strings($value)),
                $help,
            ),
            static fn(mixed $sent): array => array_values(array_unique(array_diff(
                array_map(trim(...), explode("\n", wp_check_invalid_utf8(Records::text($sent)))),
                [''],
            ))),
        );
    }

    /** The setting is a map of hosts, written one pair to a line. */
    public static function hosts(string $key, string $title, string $help = ''): self
    {
        return new self(
            $key,
            $title,
            static fn(Control $control, mixed $value): string => $control->textarea(CdnHosts::as_text($value), $help),
            static fn(mixed $sent): array => CdnHosts::from_text(Records::text($sent)),
        );
    }

    /** @param Closure(): string $html Is called only when the field is shown. */
    public function followed_by(Closure $html): self
    {
        $show = fn(Control $control, mixed $value): string => ($this->show)($control, $value) . $html();

        return new self($this->key, $this->title, $show, $this->read, $this->is_group, $this->mode);
    }

    public function only_in(Mode $mode): self
    {
        return new self($this->key, $this->title, $this->show, $this->read, $this->is_group, $mode);
    }

    public function is_shown(Settings $settings): bool
    {
        return $this->mode?->is_on($settings) ?? true;
    }

    /** Whether it is in view with something else than its default. */
    public function is_changed(Settings $settings): bool
    {
        return $this->is_shown($settings) && $this->value_in($settings) !== $this->value_in(new Settings([]));
    }

    public function row(Settings $settings): string
    {
        [$id, $title] = [Control::id_of($this->key), esc_html($this->title)];

        return sprintf(
            '<tr id="%s-row"><th scope="row">%s</th><td>%s</td></tr>',
            $id,
            $this->is_group ? $title : "<label for=\"{$id}\">{$title}</label>",
            ($this->show)(new Control($this->key, $this->title), $this->value_in($settings)),
        );
    }

    public function css(): string
    {
        return $this->mode?->rule_for(Control::id_of($this->key) . '-row') ?? '';
    }

    public function read(mixed $sent, Settings $before): mixed
    {
        return ($this->read)($sent, $this->value_in($before));
    }

    private function value_in(Settings $settings): mixed
    {
        return get_object_vars($settings)[$this->key] ?? null;
    }

    /**
     * @param array<array-key, string> $labels
     * @return list<string>
     */
    private static function values(array $labels): array
    {
        return array_map(strval(...), array_keys($labels));
    }

    /** @return list<string> */
    private static function strings(mixed $values): array
    {
        return array_values(array_filter(Records::map($values), is_string(...)));
    }
}
