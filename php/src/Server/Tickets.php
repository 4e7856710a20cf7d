<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\FileException;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * The folder of tickets, which a network's sites share. A ticket's path in it is that of its picture's address, so a
 * rule can look for it. A file `site-N` says that a site's delivery is on, and under which path its tickets are.
 *
 * @internal
 */
final class Tickets
{
    public static function root(): string
    {
        return Records::text(constant('WP_CONTENT_DIR')) . '/ferrotype-tickets';
    }

    public static function path(string $address_path): string
    {
        return self::root() . "/by-address{$address_path}.json";
    }

    /** Null while the site's delivery is off. */
    public static function open_folder(): ?string
    {
        try {
            return Files::read(self::mark());
        } catch (FileException) {
            return null;
        }
    }

    /** @return list<int> */
    public static function open_sites(): array
    {
        $names = is_dir(self::root()) ? preg_grep('/^site-\d+$/', scandir(self::root()) ?: []) : [];

        return array_values(array_map(static fn(string $name): int => (int) substr($name, 5), $names ?: []));
    }

    /** @throws Obstacle */
    public static function open(string $folder): void
    {
        try {
            Files::write([self::root() . '/.htaccess' => "Require all denied\n", self::mark() => $folder]);
        } catch (FileException) {
            throw new Obstacle(Fault::Unwritable, self::root());
        }
    }

    /** Deletes the site's tickets, and the folder with the last site's. */
    public static function close(): void
    {
        $folder = self::open_folder();
        if ($folder !== null && wp_is_writable(self::root())) {
            Files::discard(self::mark());
            // The other sites' uploads are inside the main site's.
            Folders::delete(self::root() . "/by-address{$folder}", is_multisite() ? 'sites' : null);
        }
        if (self::open_sites() === []) {
            Folders::delete(self::root());
        }
    }

    /**
     * @param Ticket|null $ticket Null takes the picture's ticket away.
     * @throws FileException
     */
    public static function put(string $picture, ?Ticket $ticket): void
    {
        [$folder, $uploads] = [self::open_folder(), untrailingslashit(wp_get_upload_dir()['basedir'] ?? '')];
        if ($folder === null || !str_starts_with($picture, "{$uploads}/") || str_contains($picture, '/../')) {
            return;
        }
        $path = self::path($folder . substr($picture, strlen($uploads)));
        $earlier = Ticket::read($path);
        $text = $ticket?->after($earlier)->text();
        if ($text === null) {
            Files::discard($path);
        } elseif ($text !== $earlier?->text()) {
            Folders::make(dirname($path));
            Files::write([$path => $text]);
        }
    }

    private static function mark(): string
    {
        return self::root() . '/site-' . get_current_blog_id();
    }
}
