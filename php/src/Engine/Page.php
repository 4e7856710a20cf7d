<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine;

/**
 * HTML that the engine has parsed. The plugin tells it which attachments its images show, and then has it rewritten.
 *
 * @internal
 */
interface Page
{
    /** @return list<int> The IDs that the classes of the images not yet matched name, as in `wp-image-42`. */
    public function claimed_ids(): array;

    /** @return list<string> The attached files that the images not yet matched could belong to. */
    public function possible_files(string $base_url, bool $any_host): array;

    /** @param array<int, array<array-key, mixed>> $attachments By ID: the metadata, plus the `base_url` of its `file`. */
    public function add(array $attachments): void;

    /** @return list<array{int, int, string}> Each matched image's position, attachment ID and tag. */
    public function matches(): array;

    public function exclude(int $position): void;

    /** @param array<string, mixed> $options As for `Engine::parse_page`. They apply to this image alone. */
    public function set_options(int $position, array $options): void;

    /** @param array{eager_slots: int|null, max_srcset_width: int, auto_sizes: bool, in_layout: bool} $core_pass */
    public function rewrite(array $core_pass): string;

    /**
     * @return list<array{int, string}> The fitted copies that `rewrite` would have offered: an attachment's ID, and
     *                                  the base file's size with the copy's key, as in `768x512 image/avif;w=656`.
     */
    public function missing_copies(): array;
}
