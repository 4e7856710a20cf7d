<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsivePics;

use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Theme\Call;
use Ferrotype\Plugin\Theme\Element;
use Ferrotype\Plugin\Theme\Figure;
use Ferrotype\Plugin\Theme\Plain;
use WP_Error;

/**
 * Translates the arguments of a `ResponsivePics` method, and its result.
 *
 * @phpstan-import-type Variant from Figure
 *
 * @internal
 */
final class Image
{
    public readonly Call $call;

    private readonly bool|string $lazyload;

    private readonly string $element_id;

    /**
     * @param array<array-key, mixed> $given By the name of the parameter.
     * @param 'image'|'picture'|'background' $form
     */
    public function __construct(
        private readonly array $given,
        private readonly string $form = 'image',
    ) {
        $id = Records::integer(is_array($given['id']) ? $given['id'][0] ?? null : $given['id']);
        $this->lazyload = ($given['lazyload'] ?? null) === 'native' ? 'native' : $this->is_on('lazyload');
        $this->element_id = $form === 'background' ? self::next_element_id($id) : '';
        $this->call = new Call(
            $id,
            is_scalar($given['sizes']) ? (string) $given['sizes'] : '',
            $this->crop()
            + [
                'grid' => self::grid(),
                'alt' => $this->is_on('decorative') ? '' : null,
                'class' => implode(' ', $this->image_classes()),
                'attributes' => $this->is_on('intrinsic') ? ['style' => 'width:100%'] : [],
                'picture' => array_filter(['class' => implode(' ', $this->picture_classes())]),
                'loading' => match ($this->lazyload) {
                    true => 'script',
                    false => null,
                    default => 'lazy',
                },
                'selector' => "#{$this->element_id}",
            ],
        );
    }

    public function html(): string
    {
        $element = new Element(
            intrinsic: $this->is_on('intrinsic'),
            loader_class: Records::text(Configuration::$lazyload_class),
        );
        if ($this->form !== 'background') {
            $html = $this->form === 'image' ? $this->call->image($element) : $this->call->picture($element);
            $this->note_errors();

            return $html;
        }
        $style = $this->call->background();
        $this->note_errors();
        $attributes = array_filter(['id' => $this->element_id, 'class' => implode(' ', $this->classes('bg_classes'))]);

        return $style === '' ? '' : $style . Plain::start_tag('div', $attributes) . '</div>';
    }

    /** @return array<string, mixed>|null */
    public function data(): ?array
    {
        $sources = array_map(self::source(...), $this->call->variants('density'));
        $this->note_errors();
        if ($sources === []) {
            return null;
        }
        $metadata = Records::map(wp_get_attachment_metadata($this->call->id));
        $loader_class = $this->lazyload === true ? [Records::text(Configuration::$lazyload_class)] : [];
        $placeholder = ['source1x' => $metadata['placeholder'] ?? $sources[0]['source1x'], 'source2x' => null];

        return (
            [
                'alpha' => self::has_alpha($this->call->id),
                'alt' => $this->call->options->alt(),
                'animated' => isset($metadata['animated']),
                'mimetype' => get_post_mime_type($this->call->id),
                'sources' => $this->form === 'background' ? array_reverse($sources) : $sources,
            ]
            + match ($this->form) {
                'image' => [
                    'classes' => [...$this->image_classes(), ...$loader_class],
                    'decorative' => $this->is_on('decorative'),
                    'lazyload' => $this->lazyload,
                    'lqip' => $this->is_on('lqip') ? $placeholder + $sources[0] : null,
                ],
                'picture' => [
                    'picture_classes' => $this->picture_classes(),
                    'image_classes' => [...$this->image_classes(), ...$loader_class],
                    'intrinsic' => $this->is_on('intrinsic'),
                    'lazyload' => $this->lazyload,
                ],
                'background' => ['id' => $this->element_id, 'classes' => $this->classes('bg_classes')],
            }
        );
    }

    private function note_errors(): void
    {
        $cause = $this->call->is_image()
            ? $this->call->mistake?->getMessage()
            : "id: {$this->call->id} is not an image";
        Configuration::$wp_error = $cause === null ? new WP_Error() : new WP_Error('responsive_pics_invalid', $cause);
    }

    /** @return array<string, mixed> */
    private static function grid(): array
    {
        $widths = static fn(mixed $list): array => array_map(Records::integer(...), Records::map($list));

        return [
            'columns' => Records::integer(Configuration::$columns),
            'gutter' => Records::integer(Configuration::$gutter),
            'breakpoints' => $widths(Configuration::$breakpoints),
            'containers' => $widths(Configuration::$grid_widths),
            'max_factor' => Configuration::$max_width_factor,
        ];
    }

    /**
     * @param Variant $variant
     * @return array{breakpoint: int, source1x: string, source2x: string|null, width: int|null, height: int|null, ratio: float|int|null}
     */
    private static function source(array $variant): array
    {
        $sharpest = $variant['files'][count($variant['files']) - 1]['url'] ?? null;

        return [
            'breakpoint' => (int) preg_replace('/\D/', '', $variant['media'] ?? ''),
            'source1x' => $variant['src'],
            'source2x' => $sharpest === $variant['src'] ? null : $sharpest,
            'width' => $variant['width'],
            'height' => $variant['height'],
            'ratio' => $variant['height'] === null ? null : (int) $variant['width'] / $variant['height'],
        ];
    }

    /** @return array{ratio: string|null, crop: string} From `factor|position`. A factor is height over width. */
    private function crop(): array
    {
        $parts = explode('|', is_scalar($this->given['crop'] ?? null) ? (string) $this->given['crop'] : '', 2);
        $factor = strtr(trim($parts[0], ' /'), ',', '.');

        return [
            'ratio' => in_array($factor, ['', '0', 'false'], true) ? null : "1/{$factor}",
            'crop' => $parts[1] ?? 'c',
        ];
    }

    /** @return list<string> */
    private function image_classes(): array
    {
        $own = [
            Records::text(Configuration::$lqip_class) => $this->is_on('lqip'),
            'intrinsic__item' => $this->is_on('intrinsic'),
            'has-alpha' => $this->form === 'picture' && self::has_alpha(Records::integer($this->given['id'])),
        ];

        return [...$this->classes('img_classes'), ...array_keys(array_filter($own))];
    }

    /** @return list<string> */
    private function picture_classes(): array
    {
        return [...$this->classes('picture_classes'), ...($this->is_on('intrinsic') ? ['intrinsic'] : [])];
    }

    /** @return list<string> */
    private function classes(string $parameter): array
    {
        $classes = Records::map($this->given[$parameter] ?? null) ?: Records::text($this->given[$parameter] ?? null);

        return array_values(array_filter(wp_parse_list($classes), is_string(...)));
    }

    private function is_on(string $parameter): bool
    {
        return filter_var($this->given[$parameter] ?? false, FILTER_VALIDATE_BOOL);
    }

    /** Only a transparent or moving picture is given no placeholder. */
    private static function has_alpha(int $id): bool
    {
        return (
            get_post_mime_type($id) === 'image/png'
            && !isset(Records::map(wp_get_attachment_metadata($id))['placeholder'])
        );
    }

    private static function next_element_id(int $id): string
    {
        $count = (Configuration::$id_map[$id] ?? -1) + 1;
        Configuration::$id_map[$id] = $count;

        return "responsive-pics-background-{$id}" . ($count > 0 ? "-{$count}" : '');
    }
}
