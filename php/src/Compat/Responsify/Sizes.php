<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\Responsify;

use Ferrotype\Plugin\Storage\Records;

/**
 * The registered sizes that Responsify WP's settings choose, each with its media condition.
 *
 * @internal
 */
final class Sizes
{
    /** @var list<array{size: string, width: int, height: int, media: string}> Widest first. */
    private readonly array $steps;

    /** @param array<array-key, mixed> $settings */
    public function __construct(int $id, array $settings)
    {
        $by_width = self::by_width($id, $settings);
        ksort($by_width);
        $conditions = Records::map($settings['media_queries'] ?? null);
        $steps = [];
        $narrower = 0;
        foreach ($by_width as $width => $step) {
            $media = $steps === [] ? '' : self::condition($conditions[$step['size']] ?? "min-width: {$narrower}px");
            $steps[] = $step + ['media' => $media];
            $narrower = $width;
        }
        $this->steps = array_reverse($steps);
    }

    /** @return list<array{size: string, media: string}> */
    public function slots(): array
    {
        return array_map(static fn(array $step): array => [
            'size' => $step['size'],
            'media' => $step['media'],
        ], $this->steps);
    }

    /** @return list<string> A browser picks freely from one `srcset`, so a crop has no place among whole pictures. */
    public function names_of_one_shape(): array
    {
        $widest = $this->steps[0] ?? ['width' => 0, 'height' => 0];
        $is_alike = static fn(array $step): bool => wp_image_matches_ratio(
            (int) $step['width'],
            (int) $step['height'],
            $widest['width'],
            $widest['height'],
        );

        return array_reverse(array_column(array_filter($this->steps, $is_alike), 'size'));
    }

    public function attribute(): string
    {
        return implode(', ', array_map(static fn(array $step): string => ltrim(
            "{$step['media']} {$step['width']}px",
        ), $this->steps));
    }

    /**
     * @param array<array-key, mixed> $settings
     * @return array<int, array{size: string, width: int, height: int}>
     */
    private static function by_width(int $id, array $settings): array
    {
        $made = array_keys(Records::map(Records::map(wp_get_attachment_metadata($id))['sizes'] ?? null));
        $asked = is_array($settings['sizes'] ?? null)
            ? array_filter($settings['sizes'], is_scalar(...))
            : [...$made, 'full'];
        $names = array_intersect([...get_intermediate_image_sizes(), 'full'], $asked);

        $steps = [];
        $limit = PHP_INT_MAX;
        foreach (array_filter(
            array_map(strval(...), $names),
            static fn(string $name): bool => !str_contains($name, '@'),
        ) as $name) {
            $image = self::file($id, $name);
            [$width, $height] = [Records::integer($image[1] ?? null), Records::integer($image[2] ?? null)];
            $steps[$width] = ['size' => $name, 'width' => $width, 'height' => $height];
            $limit = ($image[0] ?? '') === ($settings['notBiggerThan'] ?? null) ? $width : $limit;
        }
        $steps = array_filter($steps, static fn(int $width): bool => $width <= $limit, ARRAY_FILTER_USE_KEY);

        return $steps ?: [['size' => 'full', 'width' => 0, 'height' => 0]];
    }

    /** @return array<array-key, mixed> Its URL, width and height. Core would scale the last two to `$content_width`. */
    private static function file(int $id, string $size): array
    {
        $unbounded = static fn(): array => [0, 0];
        add_filter('editor_max_image_size', $unbounded, PHP_INT_MAX);
        try {
            return Records::map(wp_get_attachment_image_src($id, $size));
        } finally {
            remove_filter('editor_max_image_size', $unbounded, PHP_INT_MAX);
        }
    }

    private static function condition(mixed $given): string
    {
        $text = is_array($given)
            ? Records::text($given['property'] ?? null) . ': ' . Records::text($given['value'] ?? null)
            : trim(Records::text($given));

        return str_contains($text, '(') ? $text : "({$text})";
    }
}
