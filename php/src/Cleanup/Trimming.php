<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Fitting;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use RuntimeException;

/**
 * Decides which sizes and formats an attachment no longer needs.
 *
 * @internal
 */
final class Trimming
{
    /**
     * The metadata without those of them that the manifest lists. Nothing is saved.
     *
     * @return array<array-key, mixed>
     * @throws RuntimeException
     */
    public static function metadata(Attachment $attachment, Settings $settings, Links $links): array
    {
        $settings = $settings->for_picture($attachment->manifest->is_animated());
        $types = array_diff(Settings::FORMATS, $settings->mime_types());
        $of_types = static fn(array $copies): array => Records::files(array_intersect_key($copies, array_flip($types)));
        $unwanted = array_merge(...array_map($of_types, array_values($attachment->manifest->copies)));
        array_push($unwanted, ...self::unasked_copies($attachment, $settings));

        $trimmed = clone $attachment;
        if ($unwanted !== []) {
            $trimmed = new Attachment($attachment->id, Metadata::without_ours($attachment));
            $trimmed->manifest->forget($unwanted);
            $trimmed->metadata = Metadata::with_ours($trimmed);
        }
        $dead = self::dead_sizes($attachment, $settings, $links);
        if ($dead !== []) {
            $trimmed->metadata['sizes'] = array_diff_key(Records::map($trimmed->metadata['sizes'] ?? null), $dead);
        }

        return $trimmed->metadata;
    }

    /**
     * @param array<array-key, mixed> $metadata
     * @return array<array-key, mixed> The sizes that an upload of this picture would get, by name.
     */
    public static function wanted_sizes(int $id, array $metadata): array
    {
        return Records::map(apply_filters(
            'intermediate_image_sizes_advanced',
            wp_get_registered_image_subsizes(),
            $metadata,
            $id,
        ));
    }

    /** @return list<string> The fitted copies that are switched off, or that no page of this theme has asked for. */
    private static function unasked_copies(Attachment $attachment, Settings $settings): array
    {
        [$asked, $unasked] = [MissingSizes::copies($attachment->id), []];
        foreach ($attachment->image_files() as $image) {
            foreach ($attachment->manifest->copies[$image->file] ?? [] as $key => $copy) {
                $is_wanted = ($asked["{$image->width}x{$image->height}"][$key] ?? null)?->is_allowed_by($settings);
                $unasked[] = Fitting::from_key($key) === null || $is_wanted === true ? null : $copy['file'];
            }
        }

        return array_values(array_filter($unasked));
    }

    /**
     * @return array<array-key, ImageFile>
     * @throws RuntimeException
     */
    private static function dead_sizes(Attachment $attachment, Settings $settings, Links $links): array
    {
        $registered = array_diff_key(wp_get_registered_image_subsizes(), array_flip($settings->disabled_sizes));
        $dead = array_filter(
            array_diff_key($attachment->sizes(), $registered),
            static fn(ImageFile $size): bool => (
                isset($attachment->manifest->sizes[$size->file]) && !$links->may_name($size->file)
            ),
        );
        // The sizes of a site icon are registered only while it is being cropped.
        if ($dead === [] || metadata_exists('post', $attachment->id, '_wp_attachment_context')) {
            return [];
        }
        $wanted = self::wanted_sizes($attachment->id, $attachment->metadata);

        return $wanted === [] ? [] : array_diff_key($dead, $wanted);
    }
}
