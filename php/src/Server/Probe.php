<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\FileException;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;
use WP_Error;

/**
 * The loopback test: it puts a scratch picture in the uploads, and asks for it as visitors would.
 *
 * @internal
 */
final class Probe
{
    private const TIMEOUT_SECONDS = 10;

    /** Some servers go by a file's first bytes. */
    private const PICTURE = "\xff\xd8\xff\xe0\0\x10JFIF\0";

    private const COPY = "\0\0\0\x14ftypavif\0\0\0\0mif1";

    private const MODERN = 'image/avif,image/webp,image/*,*/*;q=0.8';

    /** A new one each time gets past caches. */
    private readonly string $name;

    public function __construct(
        private readonly Place $place,
    ) {
        $this->name = 'ferrotype-check-' . bin2hex(random_bytes(6));
    }

    /**
     * Tries the block in a folder of its own, where an error that it causes harms nobody.
     *
     * @throws Obstacle
     */
    public function rehearse(string $block): void
    {
        $folder = "{$this->place->uploads}/{$this->name}";
        $files = ["{$folder}/.htaccess" => "{$block}\n", "{$folder}/test.jpg" => self::PICTURE];
        try {
            self::write($files);
            $status = $this->fetch("{$this->name}/test.jpg", self::MODERN)['status'];
        } finally {
            array_map(Files::discard(...), array_keys($files));
            Folders::delete($folder);
        }
        if ($status !== 200) {
            throw new Obstacle($status === 500 ? Fault::Forbidden : Fault::Unreachable, "HTTP {$status}");
        }
    }

    /**
     * Returns false if the picture comes as it would with no rule.
     *
     * @throws Obstacle
     */
    public function gets_copy(): bool
    {
        $picture = "{$this->place->uploads}/{$this->name}.jpg";
        $copy = [
            'file' => "{$this->name}-jpg.avif",
            'length' => strlen(self::COPY),
            'hash' => hash('xxh3', self::COPY),
        ];
        $ticket = new Ticket(hash('xxh3', self::PICTURE), ['image/avif' => $copy]);
        $files = [
            $picture => self::PICTURE,
            "{$this->place->uploads}/{$copy['file']}" => self::COPY,
            Tickets::path("{$this->place->folder}/{$this->name}.jpg") => $ticket->text(),
        ];
        try {
            self::write($files);

            return $this->negotiates();
        } finally {
            array_map(Files::discard(...), array_keys($files));
        }
    }

    /** @throws Obstacle */
    private function negotiates(): bool
    {
        // In this order, a cache that ignores `Vary` shows itself by giving the first answer again.
        $modern = $this->fetch("{$this->name}.jpg", self::MODERN);
        $plain = $this->fetch("{$this->name}.jpg", '*/*');
        if ($plain['body'] !== self::PICTURE) {
            throw new Obstacle(
                $plain['body'] === self::COPY ? Fault::Cached : Fault::Unreachable,
                self::summary($plain),
            );
        }
        if ($modern['body'] === self::PICTURE) {
            return false;
        }
        if ($modern['body'] !== self::COPY || $modern['type'] !== 'image/avif') {
            throw new Obstacle(Fault::Broken, self::summary($modern));
        }
        if (preg_match('/^(?!.*(public|s-maxage)).*(private|no-store)/i', $modern['caching']) !== 1) {
            throw new Obstacle(Fault::Cacheable, "Cache-Control: {$modern['caching']}");
        }
        if (preg_match('/(^|,)\s*Accept\s*(,|$)/i', $modern['vary']) !== 1) {
            throw new Obstacle(Fault::Cacheable, "Vary: {$modern['vary']}");
        }

        return true;
    }

    /** @param array{status: int, type: string, ...} $answer */
    private static function summary(array $answer): string
    {
        return rtrim("HTTP {$answer['status']}, {$answer['type']}", ', ');
    }

    /**
     * @param array<string, string> $files
     * @throws Obstacle
     */
    private static function write(array $files): void
    {
        foreach ($files as $path => $bytes) {
            try {
                Folders::make(dirname($path));
                Files::write([$path => $bytes]);
            } catch (FileException) {
                throw new Obstacle(Fault::Unwritable, dirname($path));
            }
        }
    }

    /**
     * @return array{status: int, type: string, caching: string, vary: string, body: string}
     * @throws Obstacle
     */
    private function fetch(string $file, string $accept): array
    {
        $url = "{$this->place->url}/{$file}";
        $response = wp_remote_get($url, [
            // A rule against hotlinking may want a referrer.
            'headers' => ['Accept' => $accept, 'Referer' => home_url('/')],
            'timeout' => self::TIMEOUT_SECONDS,
            // As in core's own requests to the site.
            'sslverify' => Records::flag(apply_filters('https_local_ssl_verify', false, $url)),
        ]);
        if ($response instanceof WP_Error) {
            throw new Obstacle(Fault::Unreachable, $response->get_error_message());
        }
        $header = static fn(string $name): string => implode(', ', array_map(
            Records::text(...),
            (array) wp_remote_retrieve_header($response, $name),
        ));

        return [
            'status' => (int) wp_remote_retrieve_response_code($response),
            'type' => trim(explode(';', $header('content-type'))[0]),
            'caching' => $header('cache-control'),
            'vary' => $header('vary'),
            'body' => wp_remote_retrieve_body($response),
        ];
    }
}
