<?php

declare(strict_types=1);

namespace Ferrotype {
    /**
     * Gives the attachments' images in `$html` dimensions, `srcset`, `sizes`, lazy loading, modern formats and a
     * placeholder. All other bytes stay as they are, and a second pass changes nothing.
     *
     * @param array<int, array<array-key, mixed>> $attachments By ID: the metadata, plus the `base_url` that its `file`
     *     is relative to.
     * @param array{
     *     formats?: list<'avif'|'webp'>,
     *     markup?: 'picture'|'img',
     *     placeholder?: bool,
     *     exclusions?: list<string>,
     *     eager?: int,
     * } $options
     * @throws ArgumentException For an unknown or mistyped option, or an attachment without `base_url`.
     * @throws LimitException When `$html` is larger than `ferrotype.max_html_size`.
     */
    function filter_content(string $html, array $attachments, array $options = []): string {}
}

namespace Ferrotype\Internal {
    /**
     * `filter_content` in steps, so that attachments can be looked up after a single parse.
     *
     * @internal
     */
    class Page
    {
        /**
         * @param array<string, mixed> $options Those of `filter_content`, and the plugin's own.
         * @throws \Ferrotype\Exception
         */
        public static function parse(string $html, array $options): Page {}

        /** @return list<int> The IDs that the classes of the images not yet matched name. */
        public function claimed_ids(): array {}

        /** @return list<string> The attached files that the images not yet matched could belong to. */
        public function wanted_files(string $base_url, bool $any_host): array {}

        /** @param array<int, array<array-key, mixed>> $attachments As for `filter_content`. */
        public function add(array $attachments): void {}

        /** @return list<array{int, int, string}> Each matched image's position, attachment ID and tag. */
        public function matches(): array {}

        public function exclude(int $position): void {}

        /** @param array<string, mixed> $options As for `parse`. They apply to this image alone. */
        public function set_options(int $position, array $options): void {}

        /** Marks the images and embeds in `$html` so that a later pass leaves them alone. */
        public static function seal(string $html): string {}

        /**
         * @param array{
         *     eager_slots: int|null,
         *     max_srcset_width: int,
         *     auto_sizes: bool,
         *     in_layout: bool,
         * } $core_pass
         */
        public function rewrite(array $core_pass): string {}

        /** @return list<array{int, string}> The fitted copies that `rewrite` would have offered, by attachment ID. */
        public function missing_copies(): array {}
    }
}
