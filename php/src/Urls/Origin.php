<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Urls;

use Ferrotype\Plugin\Settings;

/**
 * Describes to the engine who resizes the site's images by URL.
 *
 * @internal
 */
final class Origin
{
    /**
     * Null when pages are to name the files themselves.
     *
     * @return array{routes: array<string, string>, parameters: string, key: string, any_folder: bool}|null
     */
    public static function current(): ?array
    {
        $settings = Settings::current();
        if ($settings->url_source === 'cdn') {
            return [
                'routes' => $settings->cdn_hosts,
                'parameters' => $settings->url_parameters,
                'key' => $settings->url_key,
                'any_folder' => true,
            ];
        }
        if ($settings->url_source === 'service' && Service::publish($settings)) {
            return [
                'routes' => [wp_get_upload_dir()['baseurl'] ?? '' => Service::url()],
                'parameters' => Defaults::usable($settings->url_parameters),
                'key' => Service::key($settings),
                // The service reads past the server's rules, with which shops guard their folders of downloads.
                'any_folder' => false,
            ];
        }

        return null;
    }

    /**
     * A version that follows the metadata lets browsers keep every URL for ever.
     *
     * @param array<string, mixed>|null $origin
     * @param array<array-key, mixed> $metadata
     * @return array<string, mixed>|null
     */
    public static function for_attachment(?array $origin, array $metadata): ?array
    {
        return $origin === null ? null : $origin + ['version' => hash('xxh32', serialize($metadata))];
    }
}
