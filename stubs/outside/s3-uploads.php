<?php

declare(strict_types=1);

namespace S3_Uploads;

/** The part of S3-Uploads that the plugin calls, for the type checker. Never load this file. */
final class Plugin
{
    public static function get_instance(): self {}

    public function is_private_attachment(int $attachment_id): bool {}

    public function add_s3_signed_params_to_attachment_url(string $url, int $post_id): string {}

    public function s3(): \Aws\S3\S3Client {}
}

namespace Aws\S3;

final class S3Client
{
    /** @param array<string, string> $args */
    public function putObjectAcl(array $args): mixed {}

    /**
     * @param array<string, string> $args
     * @return array<string, mixed> Really an object that reads as one.
     */
    public function getObjectAcl(array $args): array {}
}
