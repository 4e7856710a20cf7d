<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\LimitException;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Storage\Records;
use Throwable;
use WP_Error;
use WP_Image_Editor;

// Core loads it only when it first chooses an editor.
require_once Records::text(constant('ABSPATH')) . 'wp-includes/class-wp-image-editor.php';

/**
 * The half of the editor that touches no pixels: edits are noted as steps, and files are planned as outputs.
 *
 * @phpstan-import-type Step from Input
 * @phpstan-import-type Dimensions from Framing
 *
 * @internal
 */
abstract class Planner extends WP_Image_Editor
{
    /** @var list<Step> */
    protected array $steps = [];

    /** @return Dimensions */
    public function dimensions(): array
    {
        $size = Records::map($this->size);

        return ['width' => Records::integer($size['width'] ?? 0), 'height' => Records::integer($size['height'] ?? 0)];
    }

    /** @return list<Step> */
    public function steps(): array
    {
        return $this->steps;
    }

    /** @return list<Step> The edits so far, and then the framing. */
    public function steps_to(Framing $framing): array
    {
        return [...$this->steps, $framing->step($this->dimensions())];
    }

    #[\Override]
    public function resize(mixed $max_w, mixed $max_h, mixed $crop = false): bool|WP_Error
    {
        if ($this->dimensions() === ['width' => $max_w, 'height' => $max_h]) {
            return true;
        }
        $framing = Framing::of_size($this->dimensions(), $max_w, $max_h, $crop);
        if ($framing === null) {
            return $this->no_dimensions();
        }
        $this->steps = $this->steps_to($framing);
        $this->update_size($framing->width, $framing->height);
        $this->refresh_quality();

        return true;
    }

    /** @mago-expect lint:excessive-parameter-list */
    #[\Override]
    public function crop(
        mixed $src_x,
        mixed $src_y,
        mixed $src_w,
        mixed $src_h,
        mixed $dst_w = null,
        mixed $dst_h = null,
        mixed $src_abs = false,
    ): bool|WP_Error {
        [$left, $top, $picture] = [Records::integer($src_x), Records::integer($src_y), $this->dimensions()];
        $right = Records::integer($src_w) + (Records::flag($src_abs) ? 0 : $left);
        $bottom = Records::integer($src_h) + (Records::flag($src_abs) ? 0 : $top);
        // A box that hangs over an edge is clipped, as by Imagick.
        [$x, $y] = [max(0, $left), max(0, $top)];
        [$width, $height] = [min($right, $picture['width']) - $x, min($bottom, $picture['height']) - $y];
        [$to_width, $to_height] = [Records::integer($dst_w) ?: $width, Records::integer($dst_h) ?: $height];
        $lengths = array_map(Records::integer(...), [$src_w, $src_h, ...array_filter([$dst_w, $dst_h])]);
        if (min($width, $height, ...$lengths) < 1) {
            return new WP_Error('image_crop_error', __('Image crop failed.', 'ferrotype'), $this->file);
        }
        $this->steps[] = ['crop' => [$x, $y, $width, $height, $to_width, $to_height]];

        return $this->update_size($to_width, $to_height);
    }

    /** The arguments name the axis: `$horz` swaps top and bottom. */
    #[\Override]
    public function flip(mixed $horz, mixed $vert): bool|WP_Error
    {
        $this->steps[] = ['flip' => [Records::flag($horz), Records::flag($vert)]];

        return true;
    }

    /**
     * Plans registered sizes, leaving out those that this picture cannot have. A size's `focus` moves its crop.
     *
     * @param array<array-key, mixed> $sizes
     * @return array<array-key, Output>
     */
    public function plan_sizes(array $sizes): array
    {
        $outputs = [];
        foreach (array_map(Records::map(...), $sizes) as $name => $size) {
            $framing = Framing::of_size(
                $this->dimensions(),
                $size['width'] ?? 0,
                $size['height'] ?? 0,
                $size['crop'] ?? false,
            );
            if ($framing === null) {
                continue;
            }
            /** @var array{float, float}|null $focus */
            $focus = $size['focus'] ?? null;
            $moved = $focus === null ? $framing : $framing->around($this->dimensions(), $focus[0], $focus[1]);
            // A moved crop gets a name of its own, so that no cache serves the old one.
            $outputs[$name] = $moved->shows($framing->part)
                ? Clashes::with_other_crops($this->plan_framing($framing), $this->dimensions(), $sizes)
                : $this->plan_framing($moved)->marked($moved->mark());
        }

        return $outputs;
    }

    /** Core's filters see a copy of the editor at the new size, so this one stays as it is. */
    public function plan_framing(Framing $framing, string $path = ''): Output
    {
        $resized = clone $this;
        $resized->steps = $this->steps_to($framing);
        $resized->update_size($framing->width, $framing->height);
        // Only JPEG keeps a gain map, so core does not convert such sizes when it makes them in the browser.
        $unconverted = fn(mixed $formats): mixed => $this->has_gain_map() ? [] : $formats;
        add_filter('image_editor_output_format', $unconverted, PHP_INT_MAX);
        try {
            $resized->refresh_quality();
            $output = $resized->plan_file($path, '', $framing);
        } finally {
            remove_filter('image_editor_output_format', $unconverted, PHP_INT_MAX);
        }

        return $path === '' ? Clashes::with_namesakes($output, Records::text($this->file)) : $output;
    }

    abstract protected function has_gain_map(): bool;

    protected function plan_file(string $path, string $mime_type, ?Framing $framing = null): Output
    {
        /** @var array{?string, string, string} $format */
        // @mago-expect analysis:possibly-null-argument -- Filters are given null for no name, though the docblock omits it.
        $format = $this->get_output_format($path ?: null, $mime_type);
        [$path, $extension, $mime_type] = $format;
        $encoding = [
            'format' => $mime_type,
            'quality' => max(1, Records::integer($this->get_quality())),
            'progressive' => Records::flag(apply_filters('image_save_progressive', false, $mime_type)),
            'keep_metadata' => !Records::flag(apply_filters('image_strip_meta', true)),
        ];
        $framing ??= new Framing(...$this->dimensions());

        return new Output($path ?: $this->generate_filename(extension: $extension), $framing, $this->steps, $encoding);
    }

    private function refresh_quality(): void
    {
        // @mago-expect analysis:null-argument -- Core's docblock leaves out the default.
        $this->set_quality(null, $this->dimensions());
    }

    protected function no_dimensions(): WP_Error
    {
        return new WP_Error(
            'error_getting_dimensions',
            __('Could not calculate resized image dimensions', 'ferrotype'),
            $this->file,
        );
    }

    /** Core discards most editor errors, so the journal keeps the cause for the Media Library. */
    protected function failure(string $code, Throwable $cause): WP_Error
    {
        Journal::current()->failed($cause->getMessage());

        return new WP_Error(
            $cause instanceof LimitException ? 'ferrotype_limit' : $code,
            $cause->getMessage(),
            $this->file,
        );
    }
}
