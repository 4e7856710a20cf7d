<?php

declare(strict_types=1);

namespace Ferrotype {
    /** Builds and signs imgix URLs. It stands in for `Imgix\UrlBuilder`, and converts values as that class does. */
    class UrlBuilder
    {
        public const MIN_WIDTH = 100;
        public const MAX_WIDTH = 8192;
        public const SRCSET_WIDTH_TOLERANCE = 0.08;
        public const TARGET_RATIOS = [1, 2, 3, 4, 5];
        public const DPR_QUALITIES = [1 => 75, 2 => 50, 3 => 35, 4 => 23, 5 => 20];

        /** @var list<int> The 31 default widths from 100 to 8192, each rounded to an even number. */
        public const TARGET_WIDTHS = [];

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
        public function setSignKey(mixed $key) {}

        /** @param bool $useHttps */
        public function setUseHttps(mixed $useHttps) {}

        /** @param bool $includeLibraryParam */
        public function setIncludeLibraryParam(mixed $includeLibraryParam) {}

        /**
         * @param string $path A path, or a whole URL for a web proxy source.
         * @param array<string, scalar|\Stringable|list<scalar>|null> $params
         * @return string
         */
        public function createURL(mixed $path, mixed $params = []) {}

        /**
         * By density when `$params` has `w` or `h`, else by width.
         *
         * @param string $path
         * @param array<string, scalar|\Stringable|list<scalar>|null> $params
         * @param array{widths?: list<int>, start?: int, stop?: int, tol?: float, disableVariableQuality?: bool} $options
         * @return string
         * @throws \InvalidArgumentException For an empty or negative `widths`, or as `targetWidths` does.
         */
        public function createSrcSet(mixed $path, mixed $params = [], mixed $options = []) {}

        /**
         * @param int $start
         * @param int $stop
         * @param float $tol
         * @return list<int>
         * @throws \InvalidArgumentException Unless 0 < `$start` <= `$stop` and `$tol` >= 0.01.
         */
        public function targetWidths(mixed $start = 100, mixed $stop = 8192, mixed $tol = 0.08) {}
    }
}

namespace Ferrotype\Internal {
    /**
     * @internal
     * @param array<array-key, mixed> $server As `$_SERVER`.
     * @return array{status: int, headers: list<string>, body: string, problem: string|null}
     */
    function answer_image_request(string $storage, array $server): array {}

    /**
     * Why the image service would refuse every URL that has this query.
     *
     * @internal
     */
    function service_objection(string $query): ?string {}

    /** @internal */
    function forget_cached_images(string $storage, string $file): void {}

    /**
     * @internal
     * @param array<array-key, mixed> $attachment As for `filter_content`, with a `url_origin`.
     * @param array<string, mixed> $params
     */
    function origin_url(array $attachment, mixed $params): ?string {}
}
