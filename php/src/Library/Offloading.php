<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Plugin\Storage\Records;

/**
 * Uploads that another plugin copies to a bucket, and may then remove from the disk.
 *
 * @internal
 */
final class Offloading
{
    public const WRITTEN_ACTION = 'ferrotype_files_written';

    /** Whether the files exist only elsewhere, so that the records must be taken at their word. */
    public static function has_taken(Attachment $attachment): bool
    {
        return !$attachment->full()->exists() && self::is_served_elsewhere($attachment->id);
    }

    /** A path, or failing that the address that core's own editor would load. */
    public static function readable_source(Attachment $attachment): string
    {
        $path = $attachment->source_path();
        $is_remote =
            $path === $attachment->full()->path && self::has_taken($attachment) && self::can_publish($attachment);

        return $is_remote ? (string) wp_get_attachment_url($attachment->id) : $path;
    }

    /** A browser does not fall back from a `source` that is missing, so no file is made that might not be served. */
    public static function can_publish(Attachment $attachment): bool
    {
        $will_be_served =
            wp_is_stream($attachment->directory)
            || !self::is_served_elsewhere($attachment->id)
            || has_action(self::WRITTEN_ACTION) !== false;

        return Records::flag(apply_filters('ferrotype_can_publish_files', $will_be_served, $attachment->id));
    }

    private static function is_served_elsewhere(int $id): bool
    {
        $host = static fn(string $url): mixed => wp_parse_url($url, PHP_URL_HOST);
        $own = $host((string) wp_get_attachment_url($id));

        return $own !== null && $own !== $host(wp_get_upload_dir()['baseurl'] ?? '');
    }
}
