<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Records;

/**
 * Where a record belongs. Exports, duplicates and staging sites copy post meta, and bare file names mean other files there.
 *
 * @phpstan-type Place array{site: string, id: int, file: string}
 *
 * @internal
 */
final class Home
{
    /** @return Place */
    public static function of(int $id): array
    {
        return ['site' => self::site(), 'id' => $id, 'file' => Attachment::attached_file($id)];
    }

    /**
     * The address as stored, since filters and constants can change it with each request.
     * It is hashed, or the search and replace that sets up a staging site would make the record fit there too.
     */
    public static function site(): string
    {
        return hash('xxh3', get_current_blog_id() . ' ' . Records::text(wp_load_alloptions()['siteurl'] ?? null));
    }
}
