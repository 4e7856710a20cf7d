<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use RuntimeException;

/** A command that has run to its end. */
final class Process
{
    private function __construct(
        private readonly string $command,
        public readonly string $stdout,
        public readonly string $stderr,
        public readonly int $exit_code,
    ) {}

    /**
     * @param list<string|int> $command
     * @param array<string, string> $environment Added to this process's own.
     */
    public static function run(array $command, array $environment = []): self
    {
        // Files cannot fill up and block the command, as pipes can.
        $stdout = tmpfile();
        $stderr = tmpfile();
        $streams = [['file', '/dev/null', 'r'], $stdout, $stderr];
        $exit_code = proc_close(proc_open($command, $streams, $pipes, env_vars: $environment + getenv()));
        rewind($stdout);
        rewind($stderr);

        return new self(implode(' ', $command), stream_get_contents($stdout), stream_get_contents($stderr), $exit_code);
    }

    /**
     * Runs one of the project's scripts, such as `php.sh`.
     *
     * @param list<string|int> $arguments
     * @param array<string, string> $environment
     */
    public static function script(string $name, array $arguments = [], array $environment = []): self
    {
        return self::run([dirname(__DIR__, 3) . "/scripts/{$name}", ...$arguments], $environment);
    }

    /** The trimmed output of a command that has to succeed. */
    public function output(): string
    {
        if ($this->exit_code !== 0) {
            throw new RuntimeException(
                "`{$this->command}` exited with {$this->exit_code}:\n{$this->stderr}{$this->stdout}",
            );
        }

        return trim($this->stdout);
    }
}
