<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\Imgix;

use Ferrotype\Plugin\Storage\Records;

/**
 * `Imgix\UrlHelper`: one URL, whose parameters can still change. Unlike the builder it takes any host and scheme.
 *
 * @internal
 */
final class UrlHelper
{
    /** Neither a path's encoding nor a signature depends on the host. */
    private const ANY_HOST = 'host.invalid';

    /** @param array<string, scalar|list<scalar>|null> $params */
    public function __construct(
        private readonly string $domain,
        private readonly mixed $path,
        private readonly string $scheme = 'http',
        private readonly ?string $signKey = '',
        private ?array $params = [],
    ) {}

    public function formatPath(mixed $path): string
    {
        return self::target($path, [], '');
    }

    /**
     * An empty value, other than the number 0, removes the parameter.
     *
     * @param scalar|list<scalar>|null $value
     */
    public function setParameter(string $key, mixed $value): void
    {
        $this->deleteParameter($key);
        if (Records::flag($key) && (Records::flag($value) || $value === 0)) {
            $this->params[$key] = $value;
        }
    }

    public function deleteParameter(string $key): void
    {
        $this->params = array_diff_key($this->params ?? [], [$key => null]);
    }

    /** As older versions spelled it. */
    public function deleteParamter(string $key): void
    {
        $this->deleteParameter($key);
    }

    public function getURL(): string
    {
        return "{$this->scheme}://{$this->domain}" . self::target($this->path, $this->params ?? [], $this->signKey);
    }

    /** @param array<string, scalar|list<scalar>|null> $params */
    private static function target(mixed $path, array $params, ?string $key): string
    {
        $url = (new UrlBuilder(self::ANY_HOST, true, $key, false))->createURL(Records::text($path), $params);

        return substr($url, strlen('https://' . self::ANY_HOST));
    }
}
