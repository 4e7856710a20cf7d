<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support\Offload;

/** Stands in for S3-Uploads 3.0, and for its S3 client. `s3_uploads_is_attachment_private` makes an attachment private. */
final class S3Uploads
{
    private static self $instance;

    private function __construct(
        public readonly Store $store,
    ) {}

    /** Lasts as long as the test's hooks do. */
    public static function activate(): self
    {
        if (!class_exists('S3_Uploads\Plugin', false)) {
            class_alias(self::class, 'S3_Uploads\Plugin');
            define('S3_UPLOADS_BUCKET', 'bucket');
            stream_wrapper_register('s3', S3Stream::class);
        }
        $plugin = new self(Store::of_site());
        self::$instance = $plugin;
        [$directory, $url] = ['s3://bucket/uploads', Store::URL . '/uploads'];
        $sign = $plugin->add_s3_signed_params_to_attachment_url(...);
        add_filter(
            'upload_dir',
            static fn($uploads) => ['path' => $directory, 'basedir' => $directory, 'url' => $url, 'baseurl' => $url]
            + $uploads,
        );
        add_filter('wp_get_attachment_url', $sign, 10, 2);
        add_filter('wp_get_attachment_image_src', static fn($image, $id) => [$sign($image[0], $id)] + $image, 10, 2);
        add_filter(
            'wp_calculate_image_srcset',
            static fn($sources, ...$rest) => array_map(
                static fn($source) => ['url' => $sign($source['url'], $rest[3])] + $source,
                $sources,
            ),
            10,
            5,
        );
        add_filter('wp_generate_attachment_metadata', $plugin->generated(...), 10, 2);

        return $plugin;
    }

    public static function get_instance(): self
    {
        return self::$instance;
    }

    public function is_private_attachment(int $id): bool
    {
        return apply_filters('s3_uploads_is_attachment_private', false, $id);
    }

    public function add_s3_signed_params_to_attachment_url(string $url, int $id): string
    {
        $key = substr(explode('?', $url)[0], strlen(Store::URL) + 1);

        return $this->is_private_attachment($id) ? Store::address($key, true) : $url;
    }

    public function set_attachment_files_acl(int $id, string $acl): void
    {
        $attached = get_attached_file($id);
        $sizes = array_map(
            static fn($size) => dirname($attached) . "/{$size['file']}",
            wp_get_attachment_metadata($id)['sizes'],
        );
        foreach (apply_filters('s3_uploads_get_attachment_files', [$attached, ...array_values($sizes)], $id) as $path) {
            $this->store->set_acl(S3Stream::key($path), $acl);
        }
    }

    public function s3(): self
    {
        return $this;
    }

    public function putObjectAcl(array $args): void
    {
        $this->store->set_acl($args['Key'], $args['ACL']);
    }

    public function getObjectAcl(array $args): array
    {
        $everyone = ['Grantee' => ['Type' => 'Group', 'URI' => 'http://acs.amazonaws.com/groups/global/AllUsers']];

        return [
            'Grants' => [
                ['Grantee' => ['ID' => 'owner']],
                ...($this->store->acl($args['Key']) === 'private' ? [] : [$everyone]),
            ],
        ];
    }

    private function generated(array $metadata, int $id): array
    {
        if ($this->is_private_attachment($id)) {
            $this->set_attachment_files_acl($id, 'private');
        }

        return $metadata;
    }
}
