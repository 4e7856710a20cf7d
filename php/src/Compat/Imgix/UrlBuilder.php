<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\Imgix;

use Ferrotype\Plugin\Storage\Records;

/**
 * `Imgix\UrlBuilder`, with what its older versions had. All of a list of domains show one source, so the first will do.
 *
 * @internal
 */
class UrlBuilder extends \Ferrotype\UrlBuilder
{
    public const TARGETWIDTHS = self::TARGET_WIDTHS;
    public const TARGETRATIOS = self::TARGET_RATIOS;
    public const DPRQUALITIES = self::DPR_QUALITIES;

    public function __construct(
        mixed $domain,
        mixed $useHttps = true,
        mixed $signKey = '',
        mixed $includeLibraryParam = true,
    ) {
        // Before version 3, a strategy for choosing among the domains came fourth, and this flag fifth.
        $names_library = Records::flag(func_get_args()[4] ?? $includeLibraryParam);
        $first = Records::text(is_array($domain) ? array_values($domain)[0] ?? null : $domain);
        $key = is_scalar($signKey) ? (string) $signKey : '';
        parent::__construct($first, Records::flag($useHttps), $key, $names_library);
    }

    /** With one domain there is nothing to choose. */
    public function setShardStrategy(mixed $start): void {}
}
