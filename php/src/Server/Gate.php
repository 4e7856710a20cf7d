<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Storage\Records;

/**
 * Answers a request for a picture that the web server has let through its access rules. It runs without WordPress.
 *
 * No server can tell by itself that a picture has been rewritten: nginx and LiteSpeed test only that a file exists, and
 * Apache refuses `filesize` in `.htaccess`. So the rule hands over to this, which compares both files with their ticket.
 *
 * @internal
 */
final class Gate
{
    /** With this in its query, a request is left to the web server. */
    public const BYPASS = 'original';

    /** @param array<array-key, mixed> $server As `$_SERVER`. */
    public function __construct(
        private readonly array $server,
    ) {}

    public function answer(): void
    {
        // A file may vanish between two steps, and a printed warning would spoil the picture.
        set_error_handler(static fn(): bool => true);
        header_remove('X-Powered-By');
        $picture = $this->from_rule('PICTURE');
        if (preg_match('/\.(jpe?g|png)$/iD', $picture) !== 1 || !is_file($picture)) {
            http_response_code(404);

            return;
        }
        $ticket = Ticket::read($this->from_rule('TICKET'));
        $is_admitted = $this->from_rule('SERVER') === 'nginx' || RuleText::has_last_word_on($picture);
        if ($ticket === null || !$is_admitted || !is_readable($picture) || $ticket->is_more_guarded($picture)) {
            $this->hand_back();

            return;
        }
        $copy = $ticket->copy_of($picture, $this->accepted_types());
        if ($copy === null) {
            $this->send_original($picture);
        } else {
            $this->send_copy($copy['type'], $copy['name'], $copy['hash'], $copy['bytes']);
        }
    }

    private function send_copy(string $type, string $name, string $hash, string $bytes): void
    {
        // A browser that saves it then gives it the right extension.
        header("Content-Disposition: inline; filename*=UTF-8''" . rawurlencode($name));
        if ($this->send_head($type, $hash, strlen($bytes))) {
            // @mago-expect lint:no-unescaped-output
            echo $bytes;
        }
    }

    private function send_original(string $picture): void
    {
        $type = str_ends_with(strtolower($picture), '.png') ? 'image/png' : 'image/jpeg';
        if ($this->send_head($type, Ticket::hash_of($picture), (int) filesize($picture))) {
            readfile($picture);
        }
    }

    /** Returns whether the body is to follow. */
    private function send_head(string $type, string $hash, int $length): bool
    {
        // A shared cache that ignores `Vary` would give this answer to everyone.
        header('Cache-Control: private');
        header('CDN-Cache-Control: no-store');
        header('Vary: Accept, Sec-Fetch-Dest, Origin');
        header("Content-Type: {$type}");
        header("ETag: \"{$hash}\"");
        // From this a browser works out how long to keep it, as it would for the picture itself.
        header('Last-Modified: ' . gmdate('D, d M Y H:i:s', (int) filemtime($this->from_rule('PICTURE'))) . ' GMT');
        if (str_contains($this->variable('HTTP_IF_NONE_MATCH'), "\"{$hash}\"")) {
            http_response_code(304);

            return false;
        }
        header("Content-Length: {$length}");

        return $this->variable('REQUEST_METHOD') !== 'HEAD';
    }

    /** For when the web server might have refused the picture. The address is relative, so it stays on this site. */
    private function hand_back(): void
    {
        [$path, $query] = explode('?', $this->variable('REQUEST_URI'), 2) + ['', ''];
        $name = substr((string) strrchr("/{$path}", '/'), 1);
        header('Cache-Control: no-store');
        header("Location: ./{$name}?" . ltrim("{$query}&" . self::BYPASS, '&'), true, 307);
    }

    /** @return list<string> Those that are named. A wildcard promises nothing, and `q=0` refuses. */
    private function accepted_types(): array
    {
        $types = [];
        foreach (explode(',', strtolower($this->variable('HTTP_ACCEPT'))) as $range) {
            if (preg_match('/;\s*q=0(\.0*)?\s*(;|$)/', $range) !== 1) {
                $types[] = trim(explode(';', $range)[0]);
            }
        }

        return $types;
    }

    /** Only the server can set these, since a client's headers all begin with `HTTP_`. Apache adds a prefix. */
    private function from_rule(string $name): string
    {
        return $this->variable("FERROTYPE_{$name}") ?: $this->variable("REDIRECT_FERROTYPE_{$name}");
    }

    private function variable(string $name): string
    {
        return Records::text($this->server[$name] ?? null);
    }
}
