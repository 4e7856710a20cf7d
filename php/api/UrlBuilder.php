<?php

declare(strict_types=1);

namespace Ferrotype;

use Ferrotype\Plugin\Engine\Executable\Connection;
use Ferrotype\Plugin\Engine\Executable\Untyped;
use InvalidArgumentException;

/**
 * Builds and signs imgix URLs; `stubs/url.php` describes it.
 *
 * @mago-expect analysis:missing-return-type(6) -- Subclasses written for imgix-php declare none.
 */
class UrlBuilder
{
    public const MIN_WIDTH = 100;
    public const MAX_WIDTH = 8192;
    public const SRCSET_WIDTH_TOLERANCE = 0.08;

    // @mago-format-ignore-next
    public const TARGET_WIDTHS = [
        100, 116, 134, 156, 182, 210, 244, 282, 328, 380, 442, 512, 594, 688, 798, 926,
        1074, 1246, 1446, 1678, 1946, 2258, 2618, 3038, 3524, 4088, 4742, 5500, 6380, 7400, 8192,
    ];
    public const TARGET_RATIOS = [1, 2, 3, 4, 5];
    public const DPR_QUALITIES = [1 => 75, 2 => 50, 3 => 35, 4 => 23, 5 => 20];

    private mixed $domain = null;
    private mixed $useHttps = null;
    private mixed $signKey = null;
    private mixed $includeLibraryParam = null;

    public function __construct(
        mixed $domain,
        mixed $useHttps = true,
        mixed $signKey = '',
        mixed $includeLibraryParam = true,
    ) {
        [$this->domain, $this->useHttps, $this->signKey] = [$domain, $useHttps, $signKey];
        $this->includeLibraryParam = $includeLibraryParam;
        // This checks the domain. Themes make their builder as they load, so the answer is remembered.
        self::ask('recall', 'create_url', [[$this->settings()[0], true, '', false], '', []]);
    }

    public function setSignKey(mixed $key)
    {
        $this->signKey = $key;
    }

    public function setUseHttps(mixed $useHttps)
    {
        $this->useHttps = $useHttps;
    }

    public function setIncludeLibraryParam(mixed $includeLibraryParam)
    {
        $this->includeLibraryParam = $includeLibraryParam;
    }

    /** @return string */
    public function createURL(mixed $path, mixed $params = [])
    {
        $parameters = Untyped::parameters($params);

        /** @var string */
        return self::ask('call', 'create_url', [$this->settings(), is_string($path) ? $path : '', $parameters]);
    }

    /** Each URL comes from `createURL`, which a subclass may have given parameters of its own. */
    public function createSrcSet(mixed $path, mixed $params = [], mixed $options = [])
    {
        [$shared, $options] = [Untyped::array($params, 'params') ?? [], is_array($options) ? $options : []];
        $widths = Untyped::array($options['widths'] ?? null, 'widths');
        /** @var list<array{list<array{string, float}>, string}> $candidates */
        $candidates = self::ask('call', 'srcset_candidates', [
            Untyped::parameters($shared),
            $widths === null ? null : array_map(floatval(...), $widths),
            array_map(
                floatval(...),
                [
                    $options['start'] ?? self::MIN_WIDTH,
                    $options['stop'] ?? self::MAX_WIDTH,
                    $options['tol'] ?? self::SRCSET_WIDTH_TOLERANCE,
                ],
            ),
            !isset($shared['q']) && !($options['disableVariableQuality'] ?? false),
        ]);
        $entries = [];
        foreach ($candidates as [$numbers, $descriptor]) {
            $own = $shared;
            foreach ($numbers as [$name, $number]) {
                $own[$name] = Untyped::narrowed($number);
            }
            $entries[] = $this->createURL($path, $own) . " {$descriptor}";
        }

        return implode(",\n", $entries);
    }

    public function targetWidths(mixed $start = 100, mixed $stop = 8192, mixed $tol = 0.08)
    {
        return self::ask('recall', 'target_widths', [array_map(floatval(...), [$start, $stop, $tol])]);
    }

    /** @return array{string, bool, string, bool} */
    private function settings(): array
    {
        return [
            is_string($this->domain) ? $this->domain : throw new InvalidArgumentException('domain: expected a string'),
            Untyped::is_true($this->useHttps),
            (string) ($this->signKey ?: ''),
            Untyped::is_true($this->includeLibraryParam),
        ];
    }

    /**
     * @param 'call'|'recall' $way
     * @param list<mixed> $arguments
     */
    private static function ask(string $way, string $operation, array $arguments): mixed
    {
        try {
            return Connection::current()->{$way}("public.{$operation}", $arguments);
        } catch (ArgumentException $mistake) {
            // This is what code written for imgix-php catches.
            throw new InvalidArgumentException($mistake->getMessage());
        }
    }
}
