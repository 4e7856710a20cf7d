<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\ArgumentException;
use Ferrotype\Exception;

/**
 * The registered sizes. They are kept in the global where WordPress keeps its own, as the extension keeps them.
 *
 * @internal
 */
final class Sizes
{
    private const GLOBAL = '_wp_additional_image_sizes';

    /**
     * @param array<string, mixed> $options
     * @throws ArgumentException
     */
    public static function add(string $name, int $width, int $height, mixed $crop, array $options): void
    {
        try {
            /** @var list<array{string, array<string, mixed>}> $defined */
            $defined = Connection::current()->recall('public.define_size', [$name, $width, $height, $crop, $options]);
        } catch (ArgumentException $mistake) {
            throw $mistake;
        } catch (Exception) {
            // Themes call this as they load, so a failure of the engine would take the site down.
            $defined = [[$name, ['width' => $width, 'height' => $height, 'crop' => $crop]]];
        }
        $GLOBALS[self::GLOBAL] = array_replace(self::without_variants($name), array_column($defined, 1, 0));
    }

    public static function remove(string $name): bool
    {
        if (!array_key_exists($name, self::own())) {
            return false;
        }
        $GLOBALS[self::GLOBAL] = array_diff_key(self::without_variants($name), [$name => null]);

        return true;
    }

    /** @return array{mixed, array<array-key, mixed>} Two arguments for the engine: all sizes, and those with options. */
    public static function registered(): array
    {
        $has_core = function_exists('wp_get_registered_image_subsizes');

        return [$has_core ? wp_get_registered_image_subsizes() : self::own(), self::own()];
    }

    /** @return array<array-key, mixed> */
    private static function without_variants(string $name): array
    {
        $stays = static fn(mixed $size): bool => !is_array($size) || ($size['variant_of'] ?? null) !== $name;

        return array_filter(self::own(), $stays);
    }

    /** @return array<array-key, mixed> */
    private static function own(): array
    {
        return is_array($GLOBALS[self::GLOBAL] ?? null) ? $GLOBALS[self::GLOBAL] : [];
    }
}
