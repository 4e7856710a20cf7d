<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload;

use Closure;
use Ferrotype\FileException;
use Ferrotype\Plugin\Storage\Records;
use Override;
use S3_Uploads\Plugin;

/**
 * Human Made's S3-Uploads. The uploads folder is on `s3://`, where every new file is public unless told otherwise.
 *
 * @internal
 */
final class S3Uploads extends Offloader
{
    private const EVERYONE = 'http://acs.amazonaws.com/groups/global/AllUsers';

    #[Override]
    public function name(): string
    {
        return 'S3-Uploads';
    }

    #[Override]
    public function is_active(): bool
    {
        return (
            class_exists(Plugin::class, false)
            && defined('S3_UPLOADS_BUCKET')
            && !(defined('S3_UPLOADS_USE_LOCAL') && Records::flag(constant('S3_UPLOADS_USE_LOCAL')))
            && str_starts_with(wp_get_upload_dir()['basedir'] ?? '', 's3://')
        );
    }

    #[Override]
    public function register(Closure $inventory_of): void
    {
        $with_ours = static function (mixed $paths, mixed $id) use ($inventory_of): mixed {
            $files = $inventory_of(Records::integer($id));

            return (
                $files === null || !is_array($paths)
                    ? $paths
                    : [...$paths, ...array_map($files->path(...), array_keys($files->added))]
            );
        };
        add_filter('s3_uploads_get_attachment_files', $with_ours, 10, 2);
    }

    #[Override]
    public function holds(int $id): bool
    {
        return str_starts_with($this->attached_path($id), 's3://');
    }

    #[Override]
    public function is_private(int $id): bool
    {
        return Plugin::get_instance()->is_private_attachment($id);
    }

    #[Override]
    public function address(int $id, string $file): string
    {
        ['basedir' => $directory, 'baseurl' => $base] = wp_get_upload_dir() + ['basedir' => '', 'baseurl' => ''];
        $folder = $base . substr(dirname($this->attached_path($id)), strlen($directory));

        return Plugin::get_instance()->add_s3_signed_params_to_attachment_url("{$folder}/{$file}", $id);
    }

    /** A file is private from its first byte, so that a process that dies leaves nothing public. */
    #[Override]
    public function writing(Inventory $files, Closure $write): void
    {
        $privately = static fn(mixed $request): array => ['ACL' => 'private'] + Records::map($request);
        if ($this->is_withheld($files)) {
            add_filter('s3_uploads_putObject_params', $privately, PHP_INT_MAX);
        }
        try {
            $write();
        } finally {
            remove_filter('s3_uploads_putObject_params', $privately, PHP_INT_MAX);
        }
    }

    #[Override]
    public function repair(Inventory $files): array
    {
        $is_lost = static fn(string $file): bool => !Request::finds(
            "{$files->path($file)}: cannot make the file private",
            static fn(): mixed => Plugin::get_instance()->s3()->putObjectAcl(['ACL' => 'private']
            + self::location($files->path($file))),
        );

        return (
            $this->is_withheld($files) ? array_values(array_filter([$files->full, ...$files->derived()], $is_lost)) : []
        );
    }

    /**
     * Whether files have to be kept from the public. The bucket is asked too, since the plugin keeps no record when
     * a site changes an attachment's ACL by hand.
     *
     * @throws FileException
     */
    private function is_withheld(Inventory $files): bool
    {
        $default = defined('S3_UPLOADS_OBJECT_ACL') ? Records::text(constant('S3_UPLOADS_OBJECT_ACL')) : 'public-read';
        if (!str_starts_with($default, 'public-read')) {
            // No new file is public, and the bucket may well refuse ACLs.
            return false;
        }
        if ($this->is_private($files->id)) {
            return true;
        }
        $path = $this->attached_path($files->id);
        try {
            $grants = Records::map(Plugin::get_instance()->s3()->getObjectAcl(self::location($path))['Grants'] ?? null);
        } catch (\Exception $failure) {
            // Some keys may not read ACLs, and some stores have none. The plugin's word then stands.
            return Request::is_refusal($failure)
                ? false
                : throw new FileException("{$path}: cannot tell whether the file is public: {$failure->getMessage()}");
        }

        $grantee = static fn(mixed $grant): mixed => (
            Records::map(Records::map($grant)['Grantee'] ?? null)['URI'] ?? null
        );

        return !in_array(self::EVERYONE, array_map($grantee, $grants), true);
    }

    /** @return array{Bucket: string, Key: string} */
    private static function location(string $path): array
    {
        [$bucket, $key] = explode('/', substr($path, strlen('s3://')), 2) + ['', ''];

        return ['Bucket' => $bucket, 'Key' => $key];
    }
}
