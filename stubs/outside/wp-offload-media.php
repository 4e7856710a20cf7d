<?php

declare(strict_types=1);

/** The part of WP Offload Media that the plugin calls, for the type checker. Never load this file. */

namespace {
    use DeliciousBrains\WP_Offload_Media\Providers\Storage\Storage_Provider;

    final class Amazon_S3_And_CloudFront
    {
        public function get_provider_client(string $region): Storage_Provider {}

        public function get_storage_provider(): Storage_Provider {}
    }
}

namespace DeliciousBrains\WP_Offload_Media\Providers\Storage {
    final class Storage_Provider
    {
        public function get_private_acl(): string {}

        /** @param array<array-key, mixed> $args */
        public function upload_object(array $args): mixed {}

        /** @param array<string, mixed> $args */
        public function get_object(array $args): mixed {}

        /** @param array<string, mixed> $args */
        public function update_object_acl(array $args): mixed {}

        /** @param array<string, mixed> $args */
        public function delete_objects(array $args): mixed {}
    }
}

namespace DeliciousBrains\WP_Offload_Media\Items {
    final class Media_Library_Item
    {
        public static function get_by_source_id(int $source_id): self|false {}

        public static function init_cache(): void {}

        public function source_id(): int|string {}

        public function served_by_provider(bool $skip_rewrite_check = false): bool {}

        public function bucket(): string {}

        public function region(): string {}

        public function path(): string {}

        public function set_path(string $path): void {}

        public function source_path(): string {}

        public function set_source_path(string $path): void {}

        /** @return array<array-key, array{source_file: string, is_private: bool}> */
        public function objects(): array {}

        /** @param array<array-key, array{source_file: string, is_private: bool}> $objects */
        public function set_objects(array $objects): void {}

        public function is_private(?string $object_key = null): bool {}

        public function set_is_private(bool $private, ?string $object_key = null): void {}

        public function provider_key(?string $object_key = null): string {}

        public function provider_key_for_filename(string $filename, bool $is_private): string {}

        public function get_acl_for_object_key(string $object_key): ?string {}

        public function get_provider_url(?string $object_key = null): string|false|\WP_Error {}

        /** @return array<string, mixed> */
        public function get_item_source_array(): array {}

        public function save(): int|\WP_Error {}
    }
}
