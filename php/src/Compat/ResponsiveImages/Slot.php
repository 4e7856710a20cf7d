<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsiveImages;

use Ferrotype\Exception;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Theme\Element;
use Ferrotype\Plugin\Theme\Figure;
use Ferrotype\Plugin\Theme\Mistakes;
use Ferrotype\Plugin\Theme\Options;
use Ferrotype\Plugin\Theme\Plain;

/**
 * `ResponsiveImages\Slot`: a place on a page, and the sizes that an image takes there.
 *
 * @phpstan-import-type Variant from Figure
 *
 * @internal
 */
final class Slot
{
    /** @param non-empty-list<Size> $sizes In the order that a browser tries them. */
    public function __construct(
        private readonly array $sizes,
    ) {}

    /** Without `$alt`, an attachment has its own. */
    public function renderWith(SrcsetGeneratorInterface $srcset_gen, mixed $image, ?string $alt = null): string
    {
        if ($srcset_gen instanceof WordPressAttachment) {
            return $srcset_gen->call($image, $this->sizes, ['alt' => $alt])->image();
        }
        $variants = [];
        foreach ($this->by_ratio() as $sizes) {
            $variants[] = self::variant($sizes, $srcset_gen, $image);
        }
        $variants = array_values(array_filter($variants));
        $last = array_pop($variants);
        if ($last === null) {
            return '';
        }
        $attributes = array_filter(['width' => $last['width'], 'height' => $last['height']]);
        $options = new Options(0, ['alt' => $alt ?? '', 'attributes' => $attributes]);
        try {
            if (Requirements::are_met()) {
                return (new Figure(0, [...$variants, ['media' => null] + $last]))->html($options, new Element());
            }
        } catch (Exception $mistake) {
            Mistakes::log($mistake);
        }

        return Plain::start_tag('img', ['src' => $last['src']] + $options->attributes());
    }

    /** @return list<non-empty-list<Size>> Neighbours of one ratio. */
    private function by_ratio(): array
    {
        $groups = [];
        foreach ($this->sizes as $size) {
            $previous = array_key_last($groups);
            if ($previous !== null && $groups[$previous][0]->getAspectRatio() === $size->getAspectRatio()) {
                $groups[$previous][] = $size;
            } else {
                $groups[] = [$size];
            }
        }

        return $groups;
    }

    /**
     * @param non-empty-list<Size> $sizes
     * @return Variant|null
     */
    private static function variant(array $sizes, SrcsetGeneratorInterface $generator, mixed $image): ?array
    {
        $candidates = [];
        foreach ($sizes as $size) {
            foreach ($generator->listFor($image, $size) as $src) {
                $candidates[(string) ($src->getWidth() ?? $src->getMultiplier() ?? 1)] ??= $src;
            }
        }
        ksort($candidates, SORT_NUMERIC);
        $first = reset($candidates);
        if ($first === false) {
            return null;
        }
        $last = $sizes[count($sizes) - 1];
        $width = max(array_map(static fn(Size $size): int => $size->getMaxWidth(), $sizes));
        $ratio = $last->getAspectRatio();

        return [
            'media' => implode(', ', array_map(
                static fn(Size $size): string => $size->getMediaQuery() ?? 'all',
                $sizes,
            )),
            'width' => $ratio === null ? null : $width,
            'height' => $ratio === null ? null : (int) round($width / $ratio),
            'src' => $first->getUrl(),
            'srcset' => implode(', ', $candidates),
            'sizes' => implode(', ', [...array_slice($sizes, 0, -1), $last->renderWidthOnly()]),
            'sources' => [],
            'files' => [],
            'needs_cropping' => false,
            'position' => '50% 50%',
        ];
    }
}
