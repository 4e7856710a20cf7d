<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use RuntimeException;

/** The answer to an HTTP request. Redirects are not followed. */
final class Response
{
    /** @param array<string, string> $headers By lower-case name. */
    private function __construct(
        public readonly int $status,
        public readonly array $headers,
        public readonly string $body,
    ) {}

    /** @param list<string> $request_headers Whole lines, such as `Accept: image/avif`. */
    public static function get(string $url, array $request_headers = []): self
    {
        $curl = curl_init($url);
        curl_setopt_array($curl, [
            CURLOPT_HEADER => true,
            CURLOPT_HTTPHEADER => $request_headers,
            CURLOPT_NOPROXY => '*',
            CURLOPT_RETURNTRANSFER => true,
            CURLOPT_TIMEOUT => 120,
        ]);
        $answer = curl_exec($curl);
        if ($answer === false) {
            throw new RuntimeException("GET {$url}: " . curl_error($curl));
        }

        [$head, $body] = explode("\r\n\r\n", $answer, 2);
        preg_match_all('/^([\w-]+): *([^\r]*)/m', $head, $fields);
        $headers = array_change_key_case(array_combine($fields[1], $fields[2]));

        return new self(curl_getinfo($curl, CURLINFO_RESPONSE_CODE), $headers, $body);
    }
}
