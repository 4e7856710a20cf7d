<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** A real WordPress, served on loopback until the test run ends. */
final class Site
{
    /** @var list<self> */
    private static array $all = [];

    private static ?self $main = null;

    public readonly string $url;

    private int $log_bytes_read = 0;

    /** @param array<string, string> $settings */
    private function __construct(
        public readonly string $directory,
        private readonly array $settings,
    ) {
        $this->url = trim(file_get_contents("{$directory}/url"));
    }

    /** The site that the `wordpress` suite has loaded into this process. */
    public static function main(): self
    {
        return self::$main ??= self::create();
    }

    /** @param array<string, string> $settings Variables of create-site.sh, such as `['MULTISITE' => 'on']`. */
    public static function create(array $settings = []): self
    {
        $site = new self(Process::script('create-site.sh', [], $settings)->output(), $settings);
        self::$all[] = $site;

        return $site;
    }

    /**
     * What PHP has complained of in any site's server or WP-CLI since the last call.
     *
     * @return list<string>
     */
    public static function take_logged_errors(): array
    {
        $log = '';
        foreach (self::$all as $site) {
            $unread = file_get_contents("{$site->directory}/debug.log", offset: $site->log_bytes_read);
            $site->log_bytes_read += strlen($unread);
            $log .= $unread;
        }
        // WordPress and WP-CLI use features that newer PHP versions deprecate; that is theirs to mend.
        preg_match_all(
            '/PHP (Warning|Notice|Fatal error|Parse error|Deprecated(?!.* in \S*\/\.cache\/)):.*/',
            $log,
            $errors,
        );

        return $errors[0];
    }

    public function wp(string|int ...$arguments): Process
    {
        return $this->run_wp($arguments, $this->settings);
    }

    public function wp_without_engine(string|int ...$arguments): Process
    {
        return $this->run_wp($arguments, ['ENGINE' => 'none']);
    }

    /**
     * @param string $address A path, or a whole URL on this site.
     * @param list<string> $headers
     */
    public function fetch(string $address, array $headers = []): Response
    {
        return Response::get(str_starts_with($address, "{$this->url}/") ? $address : $this->url . $address, $headers);
    }

    /**
     * @param list<string|int> $arguments
     * @param array<string, string> $environment
     */
    private function run_wp(array $arguments, array $environment): Process
    {
        $process = Process::script('wp.sh', [$this->directory, ...$arguments], $environment);
        if ($this === self::$main) {
            // The command may have changed records that this process remembers.
            wp_cache_flush();
            clearstatcache();
        }

        return $process;
    }
}
