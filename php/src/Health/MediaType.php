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
        $detail = __(
            'The site could not save a test file in its uploads folder and fetch it (%s). Your images may well be fine: a password or a firewall in front of the site also stops this test.',
            'ferrotype',
        );
        $cure = __(
            'Try one of your pages under Media › Check a page. If no picture is broken, you can leave it so. Otherwise ask your host whether .avif and .webp files are sent as image/avif and image/webp.',
            'ferrotype',
        );
        if ($error->get_error_code() === 'ferrotype_not_writable') {
            /* translators: %s: an error message */
            $detail = __(
                'A test file could not be saved in the uploads folder (%s). New uploads and lighter copies may fail in the same way.',
                'ferrotype',
            );
            $cure = __(
                'Ask your host to check that the uploads folder has room, and that PHP may write to it.',
                'ferrotype',
            );
        }

        return Finding::warning(
            __('Ferrotype could not test how the web server sends its copies', 'ferrotype'),
            sprintf($detail, $error->get_error_message()),
            $cure,
        );
    }

    private static function wrong(string $format, string $served): Finding
    {
        /* translators: 1: a file name extension, 2 and 3: media types */
        $detail = __(
            'It labels .%1$s files as "%2$s" instead of %3$s. A browser may then download such a picture rather than show it, and a CDN may not treat it as an image.',
            'ferrotype',
        );
        /* translators: 1: a media type, 2: a file name extension */
        $cure = __(
            'Ask your host to send .%2$s files with the media type %1$s. It takes one line: "%1$s %2$s;" in nginx’s mime.types, or "AddType %1$s .%2$s" in Apache’s .htaccess.',
            'ferrotype',
        );

        return Finding::problem(
            __('The web server mislabels Ferrotype’s lighter copies', 'ferrotype'),
            sprintf($detail, $format, $served, "image/{$format}"),
            sprintf($cure, "image/{$format}", $format),
        );
    }
}
