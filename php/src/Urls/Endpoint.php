<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Urls;

use Ferrotype\Exception;
use Ferrotype\Plugin\Engine\Constants;
use Ferrotype\Plugin\Engine\Engine;
use Ferrotype\Plugin\Engine\Engines;

/**
 * Sends the image service's answer. It must work without WordPress.
 *
 * @phpstan-import-type Response from Engine
 *
 * @internal
 */
final class Endpoint
{
    /** What the service's URLs start with. */
    public const PATH = '/_ferrotype/';

    /** In the storage folder. */
    public const CONSTANTS = '/.ht.constants.php';

    /** Beside the plugins' folder, where the entry file can find it and no update reaches. */
    public static function storage(string $plugins_folder): string
    {
        return dirname($plugins_folder) . '/ferrotype-service';
    }

    public static function serve(string $plugins_folder): void
    {
        $response = self::answer(self::storage($plugins_folder));
        // A 304 would otherwise tell caches that the picture is HTML.
        if (function_exists('ini_set')) {
            // @mago-expect lint:no-ini-set
            ini_set('default_mimetype', '');
        }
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

    /** @return Response */
    private static function answer(string $storage): array
    {
        // Under WordPress, `wp-config.php` has had its say.
        if (!defined('ABSPATH')) {
            Constants::import($storage . self::CONSTANTS);
        }
        try {
            return Engines::current()->answer_image_request($storage, $_SERVER);
        } catch (Exception $failure) {
            return [
                'status' => 503,
                'headers' => ['Content-Type: text/plain', 'Cache-Control: no-store'],
                'body' => "Ferrotype's engine is not working; the log says why\n",
                'problem' => $failure->getMessage(),
            ];
        }
    }
}
