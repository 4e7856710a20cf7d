<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Closure;
use Ferrotype\Plugin\Storage\Records;
use WP_Error;

/**
 * A request from the site to itself.
 *
 * @internal
 */
final class Loopback
{
    private const TIMEOUT_SECONDS = 10;

    /**
     * @template T of array<array-key, string>|string
     * @param Closure(string, string): (T|null) $read Is given the body and its media type. It returns null for an answer
     *     that is not the expected one, such as a firewall's page.
     * @param array<string, string|int> $form Makes it a POST.
     * @return T|WP_Error Any status but 200 is an error.
     */
    public static function request(string $url, Closure $read, array $form = []): array|string|WP_Error
    {
        $response = wp_remote_request($url, [
            'method' => $form === [] ? 'GET' : 'POST',
            'body' => $form,
            'timeout' => self::TIMEOUT_SECONDS,
            // As in core's own requests to the site.
            'sslverify' => Records::flag(apply_filters('https_local_ssl_verify', false, $url)),
        ]);
        if ($response instanceof WP_Error) {
            return $response;
        }
        $status = wp_remote_retrieve_response_code($response);
        if ($status !== 200) {
            return new WP_Error('ferrotype_http_status', "HTTP {$status}");
        }
        $type = explode(';', Records::text(wp_remote_retrieve_header($response, 'content-type')))[0];
        $answer = $read(wp_remote_retrieve_body($response), strtolower(trim($type)));

        return $answer ?? new WP_Error('ferrotype_foreign_answer', __('something else answered', 'ferrotype'));
    }
}
