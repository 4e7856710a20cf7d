<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Files;
use Throwable;
use WP_Error;

/**
 * Checks that the web server names the modern formats, by fetching a scratch file from the uploads directory.
 *
 * @internal
 */
final class MediaType
{
    /** Some servers go by a file's first bytes. */
    private const SIGNATURES = [
        'avif' => "\0\0\0\x14ftypavif\0\0\0\0mif1",
        'webp' => "RIFF\x0c\0\0\0WEBPVP8 \0\0\0\0",
    ];

    public static function check(): Finding
    {
        $settings = Settings::current();
        foreach ($settings->formats as $format) {
            $served = self::served_as($format);
            if ($served !== Settings::FORMATS[$format]) {
                return $served instanceof WP_Error ? self::unknown($served) : self::wrong($format, $served);
            }
        }

        return Finding::good(
            __('Ferrotype’s formats are served with their media types', 'ferrotype'),
            $settings->formats === []
                ? __('No modern format is switched on.', 'ferrotype')
                /* translators: %s: media types, such as image/avif */
                : sprintf(__('The web server knows %s.', 'ferrotype'), implode(', ', $settings->mime_types())),
        );
    }

    /** @param key-of<self::SIGNATURES> $format */
    private static function served_as(string $format): string|WP_Error
    {
        $uploads = wp_get_upload_dir();
        // A new name each time gets past caches.
        $name = 'ferrotype-check-' . bin2hex(random_bytes(6)) . ".{$format}";
        $path = ($uploads['basedir'] ?? '') . "/{$name}";
        if (!wp_mkdir_p(dirname($path)) || Files::is_local($path) && !wp_is_writable(dirname($path))) {
            return new WP_Error('ferrotype_not_writable', __('the uploads directory is not writable', 'ferrotype'));
        }
        $signature = self::SIGNATURES[$format];
        $type_if_ours = static fn(string $body, string $type): ?string => $body === $signature ? $type : null;
        try {
            Files::write([$path => $signature]);

            return Loopback::request(($uploads['baseurl'] ?? '') . "/{$name}", $type_if_ours);
        } catch (Throwable $failure) {
            return new WP_Error('ferrotype_not_writable', $failure->getMessage());
        } finally {
            Files::discard($path);
        }
    }

    private static function unknown(WP_Error $error): Finding
    {
        /* translators: %s: an error message */
        $detail = __('A test file could not be put in the uploads directory and fetched: %s.', 'ferrotype');

        return Finding::warning(
            __('The media types of Ferrotype’s formats could not be checked', 'ferrotype'),
            sprintf($detail, $error->get_error_message()),
            __('Open one of the site’s .avif files in a browser. It should be shown, not downloaded.', 'ferrotype'),
        );
    }

    private static function wrong(string $format, string $served): Finding
    {
        /* translators: 1: a file name extension, 2 and 3: media types */
        $detail = __(
            'A .%1$s file came as "%2$s" instead of %3$s, so browsers and CDNs may not treat it as an image.',
            'ferrotype',
        );
        /* translators: 1: a media type, 2: a file name extension */
        $cure = __(
            'For nginx, add "%1$s %2$s;" to mime.types. For Apache, add "AddType %1$s .%2$s" to .htaccess.',
            'ferrotype',
        );

        return Finding::problem(
            __('One of Ferrotype’s formats is served with the wrong media type', 'ferrotype'),
            sprintf($detail, $format, $served, "image/{$format}"),
            sprintf($cure, "image/{$format}", $format),
        );
    }
}
