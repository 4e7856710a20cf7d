<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload;

use Ferrotype\Plugin\Storage\Records;

/**
 * What an attachment's address gives away about an offloader that we do not know.
 *
 * @internal
 */
final class UnknownOffloader
{
    /** A site that listens to this copies our files itself. */
    public const WRITTEN_ACTION = 'ferrotype_files_written';

    /** The signatures of S3 and its likes, CloudFront, Google, Azure, Akamai and Bunny. */
    private const SIGNATURE = '/[?&;](x-amz-signature|x-goog-signature|signature|sig|hdnts|token)=/i';

    public static function is_elsewhere(string $url): bool
    {
        $host = wp_parse_url($url, PHP_URL_HOST);

        return $host !== null && $host !== wp_parse_url(wp_get_upload_dir()['baseurl'] ?? '', PHP_URL_HOST);
    }

    public static function is_signed(string $url): bool
    {
        return preg_match(self::SIGNATURE, $url) === 1;
    }

    /** Whether a file written beside the attached one can be fetched beside it, and by no more people. */
    public static function follows_folder(int $id, string $url): bool
    {
        return !self::is_signed($url) && (!self::is_elsewhere($url) || wp_is_stream((string) get_attached_file($id)));
    }

    /** Has the site's filters sign a file as they would if it were the attached one. */
    public static function address(int $id, string $file): ?string
    {
        $folder = dirname('/' . Records::text(get_post_meta($id, '_wp_attached_file', true)));
        $local = (wp_get_upload_dir()['baseurl'] ?? '') . rtrim($folder, '/') . "/{$file}";
        /** @var mixed $url */
        $url = apply_filters('wp_get_attachment_url', $local, $id);
        $names_file = is_string($url) && rawurldecode(wp_basename(explode('?', $url)[0])) === $file;

        return $names_file ? $url : null;
    }
}
