<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use RuntimeException;

/** A site under Apache or nginx, whose server a test can configure. Files are named by their path in the uploads. */
final class ServedSite
{
    public readonly Site $site;

    public readonly string $root;

    /** @param array<string, string> $settings Variables of create-site.sh. */
    public function __construct(array $settings)
    {
        $this->site = Site::create($settings + ['FPM_WORKERS' => '3']);
        $this->root = "{$this->site->directory}/wordpress";
        file_put_contents(
            "{$this->root}/wp-content/mu-plugins/undated.php",
            "<?php add_filter('pre_option_uploads_use_yearmonth_folders', '__return_zero');",
        );
    }

    /**
     * Adds one photograph under each of the names, as they are.
     *
     * @param list<string> $files
     */
    public function import(array $files, string ...$flags): void
    {
        $photo = TestCase::resized_photo('sunset', 480, 320);
        foreach ($files as $file) {
            wp_mkdir_p(dirname($this->path($file)));
            str_ends_with($file, '.png')
                ? imagepng(imagecreatefromjpeg($photo), $this->path($file))
                : copy($photo, $this->path($file));
        }
        $this->site->wp('media', 'import', '--skip-copy', ...array_map($this->path(...), $files), ...$flags)->output();
    }

    /** @param array<string, mixed> $settings */
    public function configure(array $settings, string ...$flags): void
    {
        $this->site->wp('option', 'update', 'ferrotype', json_encode($settings), '--format=json', ...$flags)->output();
    }

    /** @return array{level: string, title: string, detail: string, cure: string} */
    public function finding(): array
    {
        return json_decode($this->site->wp('ferrotype', 'doctor', '--format=json')->stdout, true)['server-delivery'];
    }

    public function run_scheduled_check(string ...$flags): void
    {
        $this->site->wp('cron', 'event', 'run', 'ferrotype_check_server', ...$flags)->output();
    }

    /** @param list<string> $headers */
    public function get(string $file, array $headers): Response
    {
        return $this->site->fetch("/wp-content/uploads/{$file}", $headers);
    }

    public function path(string $file): string
    {
        return "{$this->root}/wp-content/uploads/{$file}";
    }

    public function bytes(string $file): string
    {
        return file_get_contents($this->path($file));
    }

    public function tickets(): string
    {
        clearstatcache();

        return "{$this->root}/wp-content/ferrotype-tickets";
    }

    /** Returns its address. */
    public function start_cache(string ...$ignored_headers): string
    {
        return Process::script('site/start-cache.sh', [$this->site->directory, ...$ignored_headers])->output();
    }

    /**
     * Returns once no worker has the old configuration.
     *
     * @param array<string, string> $parts By place: `server`, or for nginx also `location`.
     */
    public function reconfigure(array $parts): void
    {
        foreach ($parts as $place => $text) {
            file_put_contents("{$this->site->directory}/{$place}-test.conf", $text);
        }
        $master = trim(file_get_contents("{$this->site->directory}/server.pid"));
        $workers = static fn(): array => array_filter(explode(
            "\n",
            Process::run(['pgrep', '--parent', $master])->stdout,
        ));
        $old = $workers();
        posix_kill((int) $master, SIGHUP);
        for ($tries = 0; array_intersect($old, $workers()) !== []; $tries++) {
            if ($tries === 3000) {
                throw new RuntimeException(file_get_contents("{$this->site->directory}/server.log"));
            }
            usleep(20_000);
        }
    }
}
