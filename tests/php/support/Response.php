<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use CurlHandle;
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
        $curl = self::prepare($url, $request_headers);

        return self::of($curl, curl_exec($curl));
    }

    /** @param list<string> $request_headers */
    public static function prepare(string $url, array $request_headers = []): CurlHandle
    {
        $curl = curl_init($url);
        curl_setopt_array($curl, [
            CURLOPT_HEADER => true,
            CURLOPT_HTTPHEADER => $request_headers,
            CURLOPT_NOPROXY => '*',
            CURLOPT_RETURNTRANSFER => true,
            CURLOPT_TIMEOUT => 120,
        ]);

        return $curl;
    }

    public static function of(CurlHandle $curl, string|false $answer): self
    {
        if ($answer === false) {
            throw new RuntimeException(curl_getinfo($curl, CURLINFO_EFFECTIVE_URL) . ': ' . curl_error($curl));
        }

        [$head, $body] = explode("\r\n\r\n", $answer, 2);
        preg_match_all('/^([\w-]+): *([^\r]*)/m', $head, $fields);
        $headers = array_change_key_case(array_combine($fields[1], $fields[2]));

        return new self(curl_getinfo($curl, CURLINFO_RESPONSE_CODE), $headers, $body);
    }
}
