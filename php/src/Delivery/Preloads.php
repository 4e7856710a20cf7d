<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Storage\Records;
use WP_HTML_Tag_Processor;

/**
 * Finds the pictures that a page preloads as JPEG or PNG. Given a copy instead, a browser would fetch both.
 *
 * @internal
 */
final class Preloads
{
    /** @return list<string> What the paths of each one's sizes start with, such as `/uploads/2026/12/sea`. */
    public static function paths(string $html): array
    {
        $links = [];
        preg_match_all('/<link\s[^>]*\bas=["\']?image[^>]*>/i', $html, $links);
        $tags = new WP_HTML_Tag_Processor(implode('', $links[0] ?? []));
        $paths = [];
        while ($tags->next_tag()) {
            $address = Records::text($tags->get_attribute('imagesrcset') ?? $tags->get_attribute('href'));
            $found = [];
            if (preg_match(
                '#^\s*(?:(?:https?:)?//[^/]+)?(\S+?)(?:-\d+x\d+|-scaled)?\.(?:jpe?g|png)\b#i',
                $address,
                $found,
            )) {
                $paths[] = rawurldecode($found[1]);
            }
        }

        return $paths;
    }
}
