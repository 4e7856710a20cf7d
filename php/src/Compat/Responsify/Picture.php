<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\Responsify;

use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Theme\Call;
use Ferrotype\Plugin\Theme\Element;
use Ferrotype\Plugin\Theme\Options;

/**
 * Translates Responsify WP's settings. Older themes know this as the class `Picture`.
 *
 * @internal
 */
final class Picture
{
    /** @var array<array-key, mixed> */
    private readonly array $settings;

    private readonly Sizes $sizes;

    public function __construct(
        private readonly mixed $id,
        mixed $settings,
    ) {
        $this->settings = Records::map($settings);
        $this->sizes = new Sizes(Records::integer($id), $this->settings);
    }

    /** @return array<array-key, mixed>|string */
    public static function create(string $type, mixed $id, mixed $settings = null): array|string
    {
        if (
            $type !== 'style'
            && $type !== 'attributes'
            && (Records::map($settings)['output'] ?? null) === 'attributes'
        ) {
            return self::create('attributes', $id, ['element' => strtolower($type)] + Records::map($settings));
        }
        $picture = new self($id, $settings);

        return match (strtolower($type)) {
            'element', 'picture' => $picture->picture(),
            'span' => $picture->span(),
            'style' => $picture->style(),
            'attributes' => $picture->attributes(),
            default => $picture->img(),
        };
    }

    public function img(): string
    {
        $attributes = Records::map(apply_filters(
            'rwp_edit_attributes',
            $this->of('img') + ['sizes' => $this->sizes->attribute()],
        ));

        return self::edited($this->call($this->sizes->names_of_one_shape(), ['attributes' => $attributes])->image());
    }

    public function picture(): string
    {
        $given = ['picture' => $this->of('picture'), 'source' => $this->of('source'), 'img' => $this->of('img')];

        return $this->with_sources(Records::map(apply_filters('rwp_edit_attributes', $given)));
    }

    /** The original's `span` elements stood in for a `picture` before browsers had one. */
    public function span(): string
    {
        return $this->with_sources([
            'picture' => $this->of('picture_span'),
            'source' => $this->of('src_span'),
            'img' => $this->of('img'),
        ]);
    }

    public function style(): string
    {
        $options = ['selector' => Records::text($this->settings['selector'] ?? null), 'placeholder' => false];

        return $this->call($this->sizes->slots(), $options)->background();
    }

    /** @return array<array-key, mixed> */
    public function attributes(): array
    {
        $is_img = ($this->settings['element'] ?? 'img') === 'img';
        $variants = $is_img
            ? $this->call($this->sizes->names_of_one_shape())->variants('shape')
            : $this->call($this->sizes->slots())->variants('density');
        $last = array_pop($variants);
        if ($last === null) {
            return [];
        }
        $img = wp_array_slice_assoc($last, ['src', 'srcset', 'width', 'height']);
        $source = static fn(array $variant): array => wp_array_slice_assoc($variant, [
            'media',
            'srcset',
            'width',
            'height',
        ]);

        return (
            $is_img
                ? $img + ['sizes' => $this->sizes->attribute()]
                : ['source' => array_map($source, $variants), 'img' => $img]
        );
    }

    /** @param array<array-key, mixed> $attributes By element. */
    private function with_sources(array $attributes): string
    {
        $options = ['attributes' => $attributes['img'] ?? null, 'picture' => $attributes['picture'] ?? null];
        $element = new Element(source: Options::as_attributes($attributes['source'] ?? null));

        return self::edited($this->call($this->sizes->slots(), $options)->picture($element));
    }

    /** @return array<array-key, mixed> The attributes of an element. Those of the `img` need not be under its name. */
    private function of(string $element): array
    {
        $attributes = Records::map($this->settings['attributes'] ?? null);

        return (
            Records::map($attributes[$element] ?? null)
            + ($element === 'img' ? array_filter($attributes, is_scalar(...)) : [])
        );
    }

    /**
     * @param list<mixed> $layout
     * @param array<string, mixed> $options
     */
    private function call(array $layout, array $options = []): Call
    {
        return new Call($this->id, $layout, $options + ['densities' => $this->densities()]);
    }

    /** @return list<float>|null `null` takes every variant that is registered. */
    private function densities(): ?array
    {
        /** @var bool|string|list<string> $retina */
        $retina = $this->settings['retina'] ?? !isset($this->settings['sizes']);
        $listed = array_map(
            floatval(...),
            array_filter(Records::map(is_array($retina) ? $retina : [$retina]), is_string(...)),
        );

        return $retina === true ? null : [1.0, ...array_values($listed)];
    }

    private static function edited(string $html): string
    {
        return $html === '' ? '' : Records::text(apply_filters('rwp_edit_generated_element', $html));
    }
}
