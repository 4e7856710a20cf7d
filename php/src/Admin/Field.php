<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use Closure;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Settings\CdnHosts;
use Ferrotype\Plugin\Storage\Records;

/**
 * One row of the settings page: how it shows a setting, and how it reads what the form sent.
 * The key names both the value in the option and the property of `Settings`.
 *
 * @internal
 */
final class Field
{
    /**
     * @param Closure(Control, mixed): string $show Is given the setting's value, and returns HTML.
     * @param Closure(mixed, mixed): mixed $read Is given what was sent and the value so far, and returns the new one.
     * @param bool $is_group Its controls have labels of their own.
     */
    private function __construct(
        public readonly string $key,
        public readonly string $title,
        private readonly Closure $show,
        private readonly Closure $read,
        public readonly bool $is_group = false,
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

        return new self($this->key, $this->title, $show, $this->read, $this->is_group);
    }

    public function html(Settings $settings): string
    {
        return ($this->show)(new Control($this->key, $this->title), get_object_vars($settings)[$this->key] ?? null);
    }

    public function read(mixed $sent, Settings $before): mixed
    {
        return ($this->read)($sent, get_object_vars($before)[$this->key] ?? null);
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
