<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

use Ferrotype\Exception;
use Ferrotype\Plugin\Delivery\Assets;
use Ferrotype\Plugin\Delivery\Attachments;
use Ferrotype\Plugin\Delivery\Choices;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Offload\Links;
use Ferrotype\Plugin\Storage\Records;

/**
 * An image in a layout, as the engine describes and renders it.
 *
 * @phpstan-type Variant array{
 *     media: string|null,
 *     width: int|null,
 *     height: int|null,
 *     src: string,
 *     srcset: string,
 *     sizes: string|null,
 *     sources: list<array{type: string, srcset: string}>,
 *     files: list<array{url: string, width: int}>,
 *     needs_cropping: bool,
 *     position: string,
 * }
 *
 * @internal
 */
final class Figure
{
    private const CONTEXT = 'ferrotype_image';

    /** @param non-empty-list<Variant> $variants The last has no condition. */
    public function __construct(
        private readonly int $id,
        public readonly array $variants,
        public readonly ?string $placeholder = null,
        private readonly bool $cropped = false,
    ) {}

    /**
     * Queues the files that are missing. `null` for an image that has no pixels to scale, such as an SVG.
     *
     * @param array<array-key, mixed> $request
     * @param bool $is_as_laid_out Whether nothing but the layout decides how wide the picture is drawn.
     * @throws Exception
     */
    public static function describe(int $id, array $request, bool $is_as_laid_out): ?self
    {
        $metadata = Attachments::one($id) ?? [];
        $has_pixels = Records::integer($metadata['width'] ?? 0) > 0 && Records::integer($metadata['height'] ?? 0) > 0;
        if (!$has_pixels || !isset($metadata['file']) || get_post_mime_type($id) === 'image/svg+xml') {
            return null;
        }
        $settings = Choices::settings();
        $file = static fn(mixed $sub_size): string => Records::text(Records::map($sub_size)['file'] ?? null);
        $request += [
            'formats' => $settings->formats,
            'placeholder' => $settings->placeholder,
            'made' => array_map($file, Records::map($metadata['sizes'] ?? null)),
            'focal_point' => FocalPoint::of($id),
        ];
        $request['dense'] = $is_as_laid_out && $settings->dense_copies;
        $url = (string) wp_get_attachment_url($id);
        ['figure' => $figure, 'missing' => $missing] = Engines::current()->describe_figure(
            $id,
            $metadata,
            $url,
            $request,
        );
        if ($missing['renditions'] !== []) {
            MissingSizes::add_extra_sizes($id, $missing['renditions']);
        }
        MissingSizes::add_sub_sizes($id, $missing['sizes']);
        MissingSizes::add_copies_of($id, $missing['copies']);

        return new self($id, Links::signed($id, $url, $figure['variants']), $figure['placeholder'], $figure['cropped']);
    }

    /** @throws Exception */
    public function html(Options $options, Element $element): string
    {
        $settings = Choices::settings();
        $script =
            $options->loading() === 'script' || $settings->lazy_loading === 'script'
                ? Choices::script($settings)
                : null;
        $html = Engines::current()->figure_html($this->to_array(), [
            'img' => $this->with_loading($options->attributes() + $options->loading_attribute()),
            'picture' => $element->picture,
            'source' => $element->source,
            'intrinsic' => $element->intrinsic,
            'markup' => $settings->markup,
            'script' => $script === null ? null : array_filter(['class' => $element->loader_class]) + $script,
        ]);
        Assets::enqueue_for($html);

        return $html;
    }

    /** @throws Exception */
    public function css(string $selector, bool $with_ratio): string
    {
        return Engines::current()->figure_css($this->to_array(), $selector, $with_ratio);
    }

    /** @return array<string, mixed> */
    private function to_array(): array
    {
        return [
            'id' => $this->id,
            'variants' => $this->variants,
            'placeholder' => $this->placeholder,
            'cropped' => $this->cropped,
        ];
    }

    /**
     * @param array<string, string> $attributes
     * @return array<string, string>
     */
    private function with_loading(array $attributes): array
    {
        ['width' => $width, 'height' => $height] = $this->variants[count($this->variants) - 1];
        // Core loads every image before the main loop eagerly, as part of the header. A front page may have no such
        // loop, so the images past core's threshold are made lazy here.
        $is_late = wp_increase_content_media_count(0) >= wp_omit_loading_attr_threshold();
        $asked = $attributes + ['width' => $width, 'height' => $height];
        $asked += $is_late && !isset($attributes['fetchpriority']) ? ['loading' => 'lazy'] : [];

        return $attributes
        + Options::as_attributes(wp_get_loading_optimization_attributes('img', $asked, self::CONTEXT));
    }
}
