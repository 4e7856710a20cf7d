<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\Exception;
use Ferrotype\Plugin\Engine\Constants;
use Ferrotype\Plugin\Engine\Obstacle;

/**
 * This request's calls to the executable. The first one starts it, and so does the first after it has failed.
 * It is stopped as the request ends.
 *
 * @internal
 */
final class Connection
{
    /** These are many times what a slow host needs, and only have to end a hang. */
    private const SECONDS_FOR_TEXT = 20;
    private const SECONDS_FOR_PIXELS = 120;
    private const SECONDS_PER_MEGAPIXEL = 10;

    /** For a picture whose header PHP has not seen. */
    private const ASSUMED_PIXELS = 50_000_000;

    private const REMEMBERED_ANSWERS = 200;

    /** @var array<string, string> These go before the constants and `php.ini`. */
    public array $overrides = [];

    private static ?self $current = null;

    private Program|Obstacle|null $program = null;

    private ?Process $process = null;

    /** Still set at the next call if a fatal error or a signal's handler has cut one short. */
    private bool $is_in_call = false;

    /** Nothing is sure to run after the shutdown functions, so from then on a process is kept only while it is in use. */
    private bool $is_ending = false;

    private int $last_handle = 0;

    /** @var array<int, true> The inputs and pages that the process holds. */
    private array $held = [];

    /** @var list<int> Those that it has yet to be told to let go of. */
    private array $released = [];

    /** @var array<array-key, mixed>|null */
    private ?array $answers = null;

    private function __construct()
    {
        // Destructors do not run after a fatal error. WordPress has registered its own function, and so is done by then.
        register_shutdown_function(function (): void {
            $this->is_ending = true;
            $this->stop();
        });
    }

    public static function current(): self
    {
        return self::$current ??= new self();
    }

    public function program(): Program|Obstacle
    {
        return $this->program ??= Program::find();
    }

    /**
     * For an operation that decodes nothing.
     *
     * @param list<mixed> $arguments
     * @throws Exception
     */
    public function call(string $operation, array $arguments = []): mixed
    {
        return $this->exchange($operation, $arguments, self::SECONDS_FOR_TEXT);
    }

    /**
     * For one that works on pictures.
     *
     * @param list<mixed> $arguments
     * @throws Exception
     */
    public function work(string $operation, array $arguments, int $pixels = self::ASSUMED_PIXELS): mixed
    {
        $seconds = self::SECONDS_FOR_PIXELS + (self::SECONDS_PER_MEGAPIXEL * intdiv($pixels, 1_000_000));

        return $this->exchange($operation, $arguments, $seconds);
    }

    /**
     * For one that themes call in every request, and whose answer follows from its arguments. The answer is kept on
     * disk, so that a page without images needs no process.
     *
     * @param list<mixed> $arguments
     * @throws Exception
     */
    public function recall(string $operation, array $arguments): mixed
    {
        $program = $this->program();
        $notes = $program instanceof Program ? $program->notes : null;
        $this->answers ??= $notes?->read('answers') ?? [];
        $key = $operation . md5(Messages::encode($arguments));
        if (!array_key_exists($key, $this->answers)) {
            $answers = $this->answers + [$key => $this->call($operation, $arguments)];
            $this->answers = array_slice($answers, -self::REMEMBERED_ANSWERS);
            $notes?->write('answers', $this->answers);
        }

        return $this->answers[$key] ?? null;
    }

    /**
     * For one that leaves an input or a page in the process. No number is used twice, not even by a later process.
     *
     * @param list<mixed> $arguments
     * @return array{int, mixed} The handle and the answer.
     * @throws Exception
     */
    public function hold(string $operation, array $arguments): array
    {
        $handle = ++$this->last_handle;
        // Opening a picture reads its whole file.
        $seconds = $operation === 'open' ? self::SECONDS_FOR_PIXELS : self::SECONDS_FOR_TEXT;

        return [$handle, $this->exchange($operation, [$handle, ...$arguments], $seconds, $handle)];
    }

    public function holds(int $handle): bool
    {
        return isset($this->held[$handle]) && $this->process?->is_usable() === true;
    }

    /** @param bool $is_urgent Whether it takes too much memory to wait for the next call. */
    public function release(int $handle, bool $is_urgent): void
    {
        // The garbage collector can come here in the middle of a call.
        $can_call = !$this->is_in_call && $is_urgent && $this->holds($handle);
        unset($this->held[$handle]);
        $this->released[] = $handle;
        try {
            $can_call ? $this->call('release') : $this->stop_if_done();
        } catch (Exception) {
            // The process has gone, and the memory with it.
            return;
        }
    }

    /**
     * @param list<mixed> $arguments
     * @throws Exception
     */
    private function exchange(string $operation, array $arguments, int $seconds, ?int $new_handle = null): mixed
    {
        $call = Messages::encode([$this->released, $this->settings(), $operation, ...$arguments]);
        $process = $this->process();
        [$this->is_in_call, $this->released] = [true, []];
        try {
            $reply = Messages::converse($process, $call, $seconds);
        } catch (Exception $failure) {
            $this->stop();

            throw $failure;
        }
        $this->is_in_call = false;
        if ($reply[0] === 'value' && $new_handle !== null) {
            $this->held[$new_handle] = true;
        }
        $this->stop_if_done();

        return $reply[0] === 'value' ? $reply[1] : throw Messages::exception($reply[0], (string) $reply[1]);
    }

    /** @throws Exception */
    private function process(): Process
    {
        if (!$this->is_in_call && $this->process?->is_usable() === true) {
            return $this->process;
        }
        $this->stop();
        $program = $this->program();

        return $this->process = $program instanceof Program
            ? Process::start($program->path)
            : throw new Exception("the engine cannot be used ({$program->cause}: {$program->detail})");
    }

    /** @return array{array<string, string>, bool} */
    private function settings(): array
    {
        $settings = $this->overrides + Constants::settings();
        foreach (array_keys(Constants::SETTINGS) as $name) {
            // Without an extension that declares them, PHP keeps these only as they stand in its files.
            $text = ini_get($name) ?: (function_exists('get_cfg_var') ? get_cfg_var($name) : false);
            $settings += is_string($text) ? [$name => $text] : [];
        }

        return [$settings, PHP_SAPI === 'cli'];
    }

    private function stop_if_done(): void
    {
        if ($this->is_ending && !$this->is_in_call && $this->held === []) {
            $this->stop();
        }
    }

    private function stop(): void
    {
        $this->process?->stop();
        [$this->process, $this->is_in_call, $this->held, $this->released] = [null, false, [], []];
    }
}
