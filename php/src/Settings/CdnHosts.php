<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Settings;

/**
 * The setting `cdn_hosts`, such as `['example.com' => 'example.imgix.net']`, and its form as lines of text.
 *
 * @internal
 */
final class CdnHosts
{
    private const ADDRESS = '~^(https?://)?[a-z0-9_.-]+(:\d+)?(/[^\s?#]*)?$~iD';

    /** @return array<string, string> The well-formed pairs. */
    public static function valid(mixed $hosts): array
    {
        $is_valid = static fn(mixed $to, int|string $from): bool => self::is_address($from) && self::is_address($to);

        /** @var array<string, string> */
        return array_filter(is_array($hosts) ? $hosts : [], $is_valid, ARRAY_FILTER_USE_BOTH);
    }

    /** @return array<string, string> From two addresses on each line, with any arrow between them. */
    public static function from_text(string $text): array
    {
        $pairs = [];
        preg_match_all('/^\h*(\S+)\h+(?:\S+\h+)?(\S+)\s*?$/m', $text, $pairs);

        return self::valid(array_combine($pairs[1], $pairs[2]));
    }

    public static function as_text(mixed $hosts): string
    {
        $lines = [];
        foreach (self::valid($hosts) as $from => $to) {
            $lines[] = "{$from} {$to}";
        }

        return implode("\n", $lines);
    }

    private static function is_address(mixed $text): bool
    {
        return is_string($text) && preg_match(self::ADDRESS, $text) === 1;
    }
}
