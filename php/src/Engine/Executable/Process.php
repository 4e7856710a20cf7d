<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\Exception;

/**
 * One run of the executable, and the pipes to it. `src/executable/wire.rs` is the other end.
 *
 * @internal
 */
final class Process
{
    public const FUNCTIONS = ['proc_open', 'proc_get_status', 'proc_terminate', 'proc_close'];

    private const LENGTH_BYTES = 8;
    private const CHUNK_BYTES = 1 << 20;
    private const COMPLAINT_BYTES = 500;
    private const SIGKILL = 9;

    private const SIGNALS = [
        4 => 'SIGILL: the processor lacks an instruction',
        6 => 'SIGABRT',
        7 => 'SIGBUS',
        9 => 'SIGKILL, which hosts send to a process that takes too much memory or time',
        11 => 'SIGSEGV',
        15 => 'SIGTERM',
        24 => 'SIGXCPU: the host’s limit on processor time',
        31 => 'SIGSYS: the host forbids a system call',
    ];

    /** The end of what it has written to its standard error during this exchange. */
    private string $complaint = '';

    private readonly int|false $parent;

    /**
     * @param resource $handle
     * @param array{resource, resource, resource} $pipes
     */
    private function __construct(
        private readonly mixed $handle,
        private readonly array $pipes,
    ) {
        $this->parent = self::own_id();
    }

    public function __destruct()
    {
        $this->stop();
    }

    /**
     * A list makes PHP run the file itself, with no shell. It gets no arguments, and none of the site's environment.
     *
     * @throws Exception
     */
    public static function start(string $path): self
    {
        [$pipes, $warning] = [[], ''];
        $handle = Quietly::run(static function () use ($path, &$pipes): mixed {
            return proc_open([$path], [['pipe', 'r'], ['pipe', 'w'], ['pipe', 'w']], $pipes, '/', ['LANG' => 'C']);
        }, $warning);
        if ($handle === false) {
            throw new Exception("the engine could not be started ({$warning})");
        }
        /** @var list<resource> $pipes */
        foreach ($pipes as $pipe) {
            stream_set_blocking($pipe, false);
            stream_set_read_buffer($pipe, 0);
        }

        /** @var array{resource, resource, resource} $pipes */
        return new self($handle, $pipes);
    }

    /** After a fork it is the parent's to use and to end. */
    public function is_usable(): bool
    {
        return $this->is_ours() && proc_get_status($this->handle)['running'];
    }

    /** Closing the pipes would not do: a forked PHP may hold them too, and nobody would collect the process. */
    public function stop(): void
    {
        if ($this->is_usable()) {
            proc_terminate($this->handle, self::SIGKILL);
        }
        if ($this->is_ours()) {
            proc_close($this->handle);
        }
    }

    /**
     * Sends one message and returns the next that comes back. After a failure the process is of no more use.
     *
     * @throws Exception
     */
    public function exchange(string $message, float $seconds): string
    {
        $this->complaint = '';
        $deadline = microtime(true) + $seconds;
        $answer = Quietly::run(function () use ($message, $deadline): ?string {
            $is_sent = $this->write(pack('NN', 0, strlen($message)), $deadline) && $this->write($message, $deadline);
            $header = $is_sent ? $this->read(self::LENGTH_BYTES, $deadline) : null;

            return $header === null ? null : $this->read((int) hexdec(bin2hex($header)), $deadline);
        });

        return $answer ?? throw new Exception(
            microtime(true) < $deadline
                ? $this->ending()
                : "the engine did not answer within {$seconds} seconds, and was stopped (FERROTYPE_TIMEOUT)",
        );
    }

    private function write(string $bytes, float $deadline): bool
    {
        for ($sent = 0; $sent < strlen($bytes); $sent += $written) {
            $written = fwrite($this->pipes[0], substr($bytes, $sent, self::CHUNK_BYTES));
            if ($written === false || $written === 0 && !$this->wait([], [$this->pipes[0]], $deadline)) {
                return false;
            }
        }

        return true;
    }

    private function read(int $length, float $deadline): ?string
    {
        $bytes = '';
        while (strlen($bytes) < $length) {
            $chunk = (string) fread($this->pipes[1], min($length - strlen($bytes), self::CHUNK_BYTES));
            if ($chunk === '' && (feof($this->pipes[1]) || !$this->wait([$this->pipes[1]], [], $deadline))) {
                return null;
            }
            $bytes .= $chunk;
        }

        return $bytes;
    }

    /**
     * Empties the standard error meanwhile, so that the process never blocks on it. False once the time is up.
     *
     * @param list<resource> $readable
     * @param list<resource> $writable
     */
    private function wait(array $readable, array $writable, float $deadline): bool
    {
        $left = $deadline - microtime(true);
        [$readable, $none] = [feof($this->pipes[2]) ? $readable : [...$readable, $this->pipes[2]], null];
        try {
            $ready = $left > 0
                ? stream_select($readable, $writable, $none, (int) $left, (int) (fmod($left, 1) * 1e6))
                : 0;

            // @mago-expect analysis:avoid-catching-error -- It is what PHP throws once no stream is left that it can watch.
        } catch (\ValueError) {
            $ready = false;
        }
        // A signal has come, or PHP has more files open than `select` can watch.
        if ($ready === false) {
            usleep(500);
        }
        $this->note_complaint();

        return $left > 0;
    }

    private function note_complaint(): void
    {
        $this->complaint = substr($this->complaint . (string) fread($this->pipes[2], 1 << 16), -self::COMPLAINT_BYTES);
    }

    /** The pipes close a moment before the system can say why. */
    private function ending(): string
    {
        $status = proc_get_status($this->handle);
        for ($tries = 0; $status['running'] && $tries < 2000; $tries++) {
            usleep(1000);
            $status = proc_get_status($this->handle);
        }
        $this->note_complaint();
        $how = match (true) {
            $status['signaled'] => 'was ended by '
                . (self::SIGNALS[$status['termsig']] ?? "signal {$status['termsig']}"),
            $status['exitcode'] === 127 => 'could not be run by the system',
            default => "ended with status {$status['exitcode']}",
        };
        // Rust adds advice for programmers.
        $said = trim((string) preg_replace(['/^note: .*/m', '/[^\x21-\x7E]+/'], ' ', $this->complaint));

        return "the engine {$how}" . ($said === '' ? '' : " ({$said})");
    }

    private function is_ours(): bool
    {
        return is_resource($this->handle) && $this->parent === self::own_id();
    }

    /** Some hosts disable the function. Those do not let PHP fork either. */
    private static function own_id(): int|false
    {
        return function_exists('getmypid') ? getmypid() : false;
    }
}
