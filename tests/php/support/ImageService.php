<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** A site that serves its own images through PHP-FPM, seen from outside. */
final class ImageService
{
    public const KEY = 'a-key-for-tests';
    public const CACHE_BYTES = 2 << 20;

    private static ?self $nginx = null;

    public readonly Site $site;
    public readonly string $uploads;
    public readonly string $storage;

    /** @param array<string, string> $settings Variables of create-site.sh. */
    public function __construct(array $settings)
    {
        $limits = '-d ferrotype.max_encodes=2 -d ferrotype.cache_size=' . self::CACHE_BYTES;
        $this->site = Site::create($settings + ['FPM_OPTIONS' => $limits]);
        $this->uploads = "{$this->site->directory}/wordpress/wp-content/uploads";
        $this->storage = "{$this->site->directory}/wordpress/wp-content/ferrotype-service";
        $option = json_encode(['url_source' => 'service', 'url_key' => self::KEY]);
        $this->site->wp('option', 'update', 'ferrotype', $option, '--format=json')->output();
    }

    public static function behind_nginx(): self
    {
        return self::$nginx ??= new self(['SERVER' => 'nginx']);
    }

    /** Copies a file into uploads under a new name, which it returns. */
    public function add(string $path): string
    {
        $name = bin2hex(random_bytes(4)) . '-' . basename($path);
        if (!is_dir($this->uploads)) {
            mkdir($this->uploads);
        }
        copy($path, "{$this->uploads}/{$name}");

        return $name;
    }

    /** Signs an encoded path in uploads, with its query, whatever they hold. */
    public function url(string $target, int $site_id = 1, string $key = self::KEY): string
    {
        $target = "/_ferrotype/{$site_id}/{$target}";

        return $this->site->url . $target . (str_contains($target, '?') ? '&' : '?') . 's=' . md5($key . $target);
    }

    /** @param list<string> $headers */
    public function get(string $target, array $headers = []): Response
    {
        return Response::get($this->url($target), $headers);
    }

    /** @return list<string> */
    public function cached_files(): array
    {
        return glob("{$this->storage}/cache/*/*");
    }
}
