<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use CURLFile;
use CurlHandle;

/** A site under nginx and PHP-FPM, with its clients and workers. */
final class FpmSite
{
    public const WORKERS = 3;

    private const CLIENTS = 6;

    public readonly Site $site;

    private readonly string $password;

    public function __construct(string $must_use_plugin, string $theme)
    {
        $run = getenv('FERROTYPE_RUN');
        // PHP's cache of paths would grow with every upload, and look like a leak.
        $caches = '-d realpath_cache_size=128K -d opcache.validate_timestamps=0';
        $this->site = Site::create([
            'SERVER' => 'nginx',
            'DATABASE' => 'mariadb',
            'FPM_WORKERS' => (string) self::WORKERS,
            'FPM_OPTIONS' => "{$caches} -d upload_tmp_dir={$run} -d ferrotype.threads=2",
        ]);
        $content = "{$this->site->directory}/wordpress/wp-content";
        copy($must_use_plugin, "{$content}/mu-plugins/probe.php");
        Process::run(['cp', '--recursive', $theme, "{$content}/themes/bare"])->output();
        $this->site->wp('theme', 'activate', 'bare')->output();
        $this->password = $this->site->wp(
            'user',
            'application-password',
            'create',
            'admin',
            'tests',
            '--porcelain',
        )->output();
    }

    public function get(string $path): CurlHandle
    {
        return Response::prepare($this->site->url . $path);
    }

    /** @param array<string, string|CURLFile> $fields */
    public function post(string $route, array $fields): CurlHandle
    {
        $request = Response::prepare("{$this->site->url}/wp-json/wp/v2/{$route}", ['Expect:']);
        curl_setopt_array($request, [CURLOPT_USERPWD => "admin:{$this->password}", CURLOPT_POSTFIELDS => $fields]);

        return $request;
    }

    public function upload(string $path, string $query = '', string $prefix = ''): CurlHandle
    {
        return $this->post("media?{$query}", ['file' => new CURLFile($path, null, $prefix . basename($path))]);
    }

    public function send(CurlHandle $request): Response
    {
        return $this->send_all([$request])[0];
    }

    /**
     * @param array<int, CurlHandle> $requests
     * @return array<int, Response>
     */
    public function send_all(array $requests): array
    {
        $clients = curl_multi_init();
        $waiting = $requests;
        $running = 0;
        while ($waiting !== [] || $running > 0) {
            foreach (array_splice($waiting, 0, self::CLIENTS - $running) as $request) {
                curl_multi_add_handle($clients, $request);
            }
            curl_multi_select($clients);
            curl_multi_exec($clients, $running);
        }

        return array_map(static fn($request) => Response::of(
            $request,
            curl_multi_getcontent($request) ?: false,
        ), $requests);
    }

    /** @return array<int, array{kilobytes: int, files: int}> The private memory and open files of each worker, by ID. */
    public function workers(): array
    {
        $master = trim(file_get_contents("{$this->site->directory}/fpm.pid"));
        $workers = [];
        foreach (explode("\n", Process::run(['pgrep', '--parent', $master])->output()) as $id) {
            preg_match('/^RssAnon:\s*(\d+)/m', file_get_contents("/proc/{$id}/status"), $memory);
            $workers[(int) $id] = ['kilobytes' => (int) $memory[1], 'files' => count(scandir("/proc/{$id}/fd"))];
        }

        return $workers;
    }
}
