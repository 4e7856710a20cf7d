<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

use Ferrotype\Plugin\Delivery\Queries;
use Ferrotype\Plugin\Storage\Records;
use InvalidArgumentException;

/**
 * The options of a theme function. Those that shape files are checked by the engine.
 *
 * @internal
 */
final class Options
{
    private const GEOMETRY = ['ratio', 'crop', 'densities', 'nth', 'grid'];

    private const MARKUP = ['alt', 'class', 'attributes', 'picture', 'loading', 'placeholder', 'selector'];

    private const LOADING = ['lazy', 'eager', 'script'];

    /** @var array<array-key, mixed> */
    private readonly array $given;

    /** @param array<array-key, mixed> $given */
    public function __construct(
        private readonly int $id,
        array $given,
    ) {
        $this->given = array_filter($given, static fn(mixed $value): bool => $value !== null);
    }

    /**
     * @return array<array-key, mixed>
     * @throws InvalidArgumentException
     */
    public function request(): array
    {
        $known = [...self::MARKUP, ...self::GEOMETRY];
        $unknown = array_diff(array_keys($this->given), $known);
        if ($unknown !== []) {
            throw self::invalid('options', $known, reset($unknown));
        }
        if (!in_array($this->given['loading'] ?? 'lazy', self::LOADING, true)) {
            throw self::invalid('loading', self::LOADING, $this->given['loading']);
        }

        return $this->geometry() + array_intersect_key($this->given, ['placeholder' => null]);
    }

    /** @return array<array-key, mixed> */
    public function geometry(): array
    {
        /**
         * Filters the grid that grid strings refer to.
         *
         * @param array $grid Any of `columns`, `gutter`, `breakpoints`, `containers` and `max_factor`.
         */
        $grid = Records::map($this->given['grid'] ?? null) + Records::map(apply_filters('ferrotype_grid', []));
        $given = array_intersect_key($this->given, array_flip(self::GEOMETRY));

        return ['grid' => $grid] + $given + ['nth' => max(0, Queries::current()->loop()->current_post ?? 0) + 1];
    }

    public function alt(): string
    {
        /** @var scalar|array<array-key, mixed>|object|null $alt */
        $alt = $this->given['alt'] ?? Records::map($this->given['attributes'] ?? null)['alt'] ?? null;
        $stored = fn(): string => Records::text(get_post_meta($this->id, '_wp_attachment_image_alt', true));

        return wp_check_invalid_utf8(is_scalar($alt) ? (string) $alt : trim(wp_strip_all_tags($stored())), true);
    }

    public function loading(): ?string
    {
        return Records::text($this->given['loading'] ?? null) ?: null;
    }

    /** @return array<string, string> The attribute that `loading` asks for, if it was given. */
    public function loading_attribute(): array
    {
        $loading = $this->loading();

        return $loading === null ? [] : ['loading' => $loading === 'eager' ? 'eager' : 'lazy'];
    }

    public function selector(): ?string
    {
        return is_string($this->given['selector'] ?? null) ? $this->given['selector'] : null;
    }

    /** @return array<string, string> */
    public function attributes(): array
    {
        $attributes = self::as_attributes($this->given['attributes'] ?? null);
        $class = trim(Records::text($this->given['class'] ?? null) . ' ' . ($attributes['class'] ?? ''));

        return ['alt' => $this->alt()] + ($class === '' ? [] : ['class' => $class]) + $attributes;
    }

    /** Whether an attribute overrules the layout's width, or is for a script, which may zoom. */
    public function may_resize(): bool
    {
        $names = array_keys(self::as_attributes($this->given['attributes'] ?? null));

        return preg_grep('/^(?:sizes$|width$|height$|data-)/', $names) !== [];
    }

    /** @return array<string, string> */
    public function picture_attributes(): array
    {
        return self::as_attributes($this->given['picture'] ?? null);
    }

    /** @return array<string, string> `true` is an attribute with no value, and `false` is none. */
    public static function as_attributes(mixed $values): array
    {
        $attributes = [];
        foreach (array_filter(Records::map($values), is_scalar(...)) as $name => $value) {
            if ($value !== false) {
                $attributes[strtolower((string) $name)] = $value === true ? '' : (string) $value;
            }
        }

        return $attributes;
    }

    /** @param list<string> $choices */
    private static function invalid(string $subject, array $choices, mixed $given): InvalidArgumentException
    {
        $message = sprintf(
            '%s: expected one of %s, got %s',
            $subject,
            implode(', ', $choices),
            (string) wp_json_encode($given),
        );

        return new InvalidArgumentException($message);
    }
}
