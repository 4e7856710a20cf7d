<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Comparison;

use Ferrotype\Exception;
use Ferrotype\Plugin\Admin\SettingsPage;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Health\Wording;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;
use WP_Error;
use WP_REST_Request;

/**
 * What the comparison calls. Core checks the nonce. The files travel inside the answer: so none is stored, and no
 * web server or CDN can put a copy in the place of WordPress's own.
 *
 * @phpstan-type Picture array{format: string, bytes: int, size: string, uri: string}
 * @phpstan-type Answer array{image: int, name: string, width: int, height: int, before: Picture, after: array<int, Picture>}
 *
 * @internal
 */
final class Route
{
    /** The named ones, and the number in the form. */
    private const MAX_QUALITIES = 4;

    public static function register(): void
    {
        register_rest_route('ferrotype/v1', '/comparison', [[
            'methods' => 'POST',
            'permission_callback' => static fn(): bool => current_user_can(SettingsPage::CAPABILITY),
            'callback' => self::answer(...),
            'args' => [
                'image' => ['type' => 'integer', 'minimum' => 1],
                'qualities' => [
                    'type' => 'array',
                    'items' => ['type' => 'integer', 'minimum' => 1, 'maximum' => 100],
                    'minItems' => 1,
                    'maxItems' => self::MAX_QUALITIES,
                    'required' => true,
                ],
            ],
            'show_in_index' => false,
        ]]);
    }

    /** @return Answer|array{unavailable: string}|WP_Error */
    private static function answer(WP_REST_Request $request): array|WP_Error
    {
        $qualities = array_values(array_map(Records::integer(...), Records::map($request->get_param('qualities'))));
        try {
            return self::compare(Sample::preview(Records::integer($request->get_param('image')) ?: null), $qualities);
        } catch (Unavailable $obstacle) {
            return ['unavailable' => $obstacle->getMessage()];
        } catch (Exception $failure) {
            $cause = str_replace((wp_get_upload_dir()['basedir'] ?? '') . '/', '', $failure->getMessage());

            return new WP_Error('ferrotype_comparison', wp_check_invalid_utf8($cause, true), ['status' => 422]);
        } finally {
            InputFile::close();
        }
    }

    /**
     * @param list<int> $qualities
     * @return Answer
     * @throws Exception
     */
    private static function compare(Preview $preview, array $qualities): array
    {
        $file = $preview->base_file;
        $describe = static fn(string $bytes): array => self::picture($bytes, $preview->copy->mime_type);

        return [
            'image' => $preview->attachment_id(),
            'name' => wp_basename(Attachment::attached_file($preview->attachment_id())),
            'width' => $preview->copy->framing->width,
            'height' => $preview->copy->framing->height,
            'before' => self::picture(Files::read($file->path), $file->mime_type),
            'after' => array_combine($qualities, array_map($describe, $preview->render($qualities))),
        ];
    }

    /** @return Picture */
    private static function picture(string $bytes, string $mime_type): array
    {
        return [
            'format' => $mime_type === 'image/webp' ? 'WebP' : strtoupper(wp_basename($mime_type)),
            'bytes' => strlen($bytes),
            'size' => Wording::unbroken_bytes(strlen($bytes)),
            'uri' => "data:{$mime_type};base64," . base64_encode($bytes),
        ];
    }
}
