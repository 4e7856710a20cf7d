<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Urls;

use Ferrotype\Plugin\Engine\Engines;

/**
 * Sends the image service's answer. It must work without WordPress.
 *
 * @internal
 */
final class Endpoint
{
    /** What the service's URLs start with. */
    public const PATH = '/_ferrotype/';

    /** Beside the plugins' folder, where the entry file can find it and no update reaches. */
    public static function storage(string $plugins_folder): string
    {
        return dirname($plugins_folder) . '/ferrotype-service';
    }

    public static function serve(string $plugins_folder): void
    {
        // A 304 would otherwise tell caches that the picture is HTML.
        // @mago-expect lint:no-ini-set
        ini_set('default_mimetype', '');
        if (Engines::current()->version() === null) {
            header('Content-Type: text/plain', response_code: 503);
            echo "the ferrotype extension is not loaded\n";

            return;
        }

        $response = Engines::current()->answer_image_request(self::storage($plugins_folder), $_SERVER);
        if ($response['problem'] !== null) {
            error_log("Ferrotype: {$response['problem']}");
        }
        http_response_code($response['status']);
        foreach ($response['headers'] as $header) {
            header($header);
        }
        // @mago-expect lint:no-unescaped-output
        echo $response['body'];
    }
}
