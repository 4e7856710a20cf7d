<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload;

/**
 * The offloaders that we know. To add one, extend `Offloader` and list it in `all`.
 *
 * Each is made once in a request and never reset, since it remembers what a job has fetched from `begin` to `end`.
 *
 * @internal
 */
final class Offloaders
{
    /** @var list<Offloader>|null */
    private static ?array $all = null;

    /** @return list<Offloader> */
    public static function all(): array
    {
        return self::$all ??= [new S3Uploads(), new WpOffloadMedia()];
    }

    public static function active(): ?Offloader
    {
        foreach (self::all() as $offloader) {
            if ($offloader->is_active()) {
                return $offloader;
            }
        }

        return null;
    }

    public static function holding(int $id): ?Offloader
    {
        $offloader = self::active();

        return $offloader?->holds($id) === true ? $offloader : null;
    }
}
