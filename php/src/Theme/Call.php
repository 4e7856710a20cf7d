<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

use Closure;
use Ferrotype\Plugin\Delivery\PageView;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Storage\Records;
use Throwable;

/**
 * One request for an image, from a theme function, a REST route or `Compat`. Whatever goes wrong, a visitor gets core's own markup.
 *
 * @phpstan-import-type Variant from Figure
 *
 * @internal
 */
final class Call
{
    public readonly int $id;

    public readonly Options $options;

    /** What went wrong, if anything has. */
    public ?Throwable $mistake = null;

    /** Off for a caller who passes the mistake on by other means. */
    public bool $reports = true;

    /** Off for a caller who is not trusted to fill the disk. */
    public bool $makes_files = true;

    /** @param array<array-key, mixed> $options */
    public function __construct(
        mixed $id,
        private readonly mixed $layout,
        array $options = [],
    ) {
        $this->id = Records::integer($id);
        $this->options = new Options($this->id, $options);
    }

    public function image(Element $element = new Element()): string
    {
        return $this->markup('shape', $element);
    }

    public function picture(Element $element = new Element()): string
    {
        return $this->markup('slot', $element->in_picture($this->options->picture_attributes()));
    }

    public function background(): string
    {
        if (!$this->is_image()) {
            return '';
        }
        // Unlike a counter, a digest stays unique across fragments that are cached or fetched apart.
        $digest = md5((string) wp_json_encode([$this->id, $this->layout, $this->options->geometry()]));
        $class = 'ferrotype-' . substr($digest, 0, 8);
        $selector = $this->options->selector();
        $write = static fn(Figure $figure): string => $figure->css($selector ?? ".{$class}", $selector === null);
        $css = $this->attempt('density', $write) ?? Plain::css($this->id, $selector ?? ".{$class}", $selector === null);

        return (
            "<style>{$css}</style>" . ($selector === null ? Plain::box($class, $this->options) : '') . $this->notice()
        );
    }

    /** @return array{id: int, alt: string, placeholder: string|null, variants: list<array<array-key, mixed>>}|null */
    public function data(): ?array
    {
        if (!$this->is_image()) {
            return null;
        }
        $figure = $this->attempt('shape', static fn(Figure $figure): Figure => $figure, is_as_laid_out: true);
        $variants = $figure->variants ?? [Plain::variant($this->id, $this->plain_layout())];
        $public = static fn(array $variant): array => array_diff_key($variant, ['files' => null]);

        return [
            'id' => $this->id,
            'alt' => $this->options->alt(),
            'placeholder' => $figure?->placeholder,
            'variants' => array_map($public, $variants),
        ];
    }

    /**
     * @param 'shape'|'slot'|'density' $grouping
     * @return list<Variant> Empty if there is no such image.
     */
    public function variants(string $grouping): array
    {
        $variants = $this->attempt($grouping, static fn(Figure $figure): array => $figure->variants);

        return $variants ?? ($this->is_image() ? [Plain::variant($this->id, $this->plain_layout())] : []);
    }

    public function is_image(): bool
    {
        // For 0, core would look at the current post.
        return $this->id > 0 && wp_get_attachment_image_src($this->id, 'full') !== false;
    }

    /** @param 'shape'|'slot' $grouping */
    private function markup(string $grouping, Element $element): string
    {
        if (!$this->is_image()) {
            return '';
        }
        $write = fn(Figure $figure): string => $figure->html($this->options, $element);
        $html = $this->attempt($grouping, $write, !$this->options->may_resize());

        return $html ?? Plain::image($this->id, $this->plain_layout(), $this->options) . $this->notice();
    }

    /**
     * @template T
     * @param 'shape'|'slot'|'density' $grouping
     * @param Closure(Figure): T $use
     * @return T|null
     */
    private function attempt(string $grouping, Closure $use, bool $is_as_laid_out = false): mixed
    {
        // Feed readers and newsletters cope with nothing but a plain image.
        $is_plain = PageView::current()->is_plain || did_action('parse_query') > 0 && is_feed();
        if ($is_plain || !Requirements::are_met() || !$this->is_image()) {
            return null;
        }
        try {
            $request = ['layout' => $this->layout, 'grouping' => $grouping, 'makes_files' => $this->makes_files];
            $figure = Figure::describe($this->id, $request + $this->options->request(), $is_as_laid_out);

            return $figure === null ? null : $use($figure);
        } catch (Throwable $mistake) {
            $this->mistake = $mistake;
            if ($this->reports) {
                Mistakes::log($mistake);
            }

            return null;
        }
    }

    /** Asking core for an on-demand size queues it, so a mistake must not become a way to have files made. */
    private function plain_layout(): mixed
    {
        return $this->makes_files || $this->mistake === null ? $this->layout : 'full';
    }

    private function notice(): string
    {
        return $this->reports && $this->mistake !== null ? Mistakes::notice($this->mistake) : '';
    }
}
