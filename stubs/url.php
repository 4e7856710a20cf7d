<?php

declare(strict_types=1);

namespace Ferrotype {
    /** Builds and signs imgix URLs. It stands in for `Imgix\UrlBuilder`, and converts values as that class does. */
    class UrlBuilder
    {
        public const MIN_WIDTH = 100;
        public const MAX_WIDTH = 8192;
        public const SRCSET_WIDTH_TOLERANCE = 0.08;

        /**
         * @param string $domain Such as `example.imgix.net`.
         * @param bool $useHttps
         * @param string|null $signKey Empty for unsigned URLs.
         * @param bool $includeLibraryParam Whether URLs carry `ixlib`.
         * @throws \InvalidArgumentException When `$domain` is not a bare domain name.
         */
        public function __construct(
            mixed $domain,
            mixed $useHttps = true,
            mixed $signKey = '',
            mixed $includeLibraryParam = true,
        ) {}

        /** @param string|null $key */
        public function setSignKey(mixed $key): void {}

        /** @param bool $useHttps */
        public function setUseHttps(mixed $useHttps): void {}

        /** @param bool $includeLibraryParam */
        public function setIncludeLibraryParam(mixed $includeLibraryParam): void {}

        /**
         * @param string $path A path, or a whole URL for a web proxy source.
         * @param array<string, scalar|\Stringable|list<scalar>|null> $params
         */
        public function createURL(mixed $path, mixed $params = []): string {}

        /**
         * By density when `$params` has `w` or `h`, else by width.
         *
         * @param string $path
         * @param array<string, scalar|\Stringable|list<scalar>|null> $params
         * @param array{widths?: list<int>, start?: int, stop?: int, tol?: float, disableVariableQuality?: bool} $options
         * @throws \InvalidArgumentException For an empty or negative `widths`, or as `targetWidths` does.
         */
        public function createSrcSet(mixed $path, mixed $params = [], mixed $options = []): string {}

        /**
         * @param int $start
         * @param int $stop
         * @param float $tol
         * @return list<int>
         * @throws \InvalidArgumentException Unless 0 < `$start` <= `$stop` and `$tol` >= 0.01.
         */
        public function targetWidths(mixed $start = 100, mixed $stop = 8192, mixed $tol = 0.08): array {}
    }
}

namespace Ferrotype\Internal {
    /**
     * @internal
     * @param array<array-key, mixed> $server As `$_SERVER`.
     * @return array{status: int, headers: list<string>, body: string, problem: string|null}
     */
    function answer_image_request(string $storage, array $server): array {}

    /** @internal */
    function forget_cached_images(string $storage, string $file): void {}

    /**
     * @internal
     * @param array<array-key, mixed> $attachment As for `filter_content`, with a `url_origin`.
     * @param array<string, mixed> $params
     */
    function origin_url(array $attachment, mixed $params): ?string {}
}
