<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Settings;

/**
 * The exclusions that name one attachment. No part of a path can: `sea` is in `seagull.jpg`, and `sea.jpg` is not in
 * `sea-300x200.jpg`. So core's class `wp-image-7` stands for attachment 7, whether or not its tag has that class.
 *
 * @internal
 */
final class ExcludedPictures
{
    public static function line(int $id): string
    {
        return "wp-image-{$id}";
    }

    public static function id_in(string $line): ?int
    {
        $parts = [];

        return preg_match('/^\.?wp-image-(\d+)$/D', $line, $parts) === 1 ? (int) $parts[1] : null;
    }

    /**
     * @param list<string> $exclusions
     * @return list<int>
     */
    public static function among(array $exclusions): array
    {
        return array_values(array_filter(array_map(self::id_in(...), $exclusions)));
    }
}
