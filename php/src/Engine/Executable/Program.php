<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\Plugin\Engine\Obstacle;

use const Ferrotype\Plugin\VERSION;

/**
 * The executable's file, in a place where it has been seen to run.
 *
 * A `Trial` reads the whole file and starts it, so its verdict is noted, and stands for as long as the file is untouched.
 *
 * @internal
 */
final class Program
{
    private const USUAL_PROCESSOR = 'x86_64';

    /** A host that refuses is not asked again in every request. The command line always asks. */
    private const SECONDS_BETWEEN_TRIALS = 60;

    private function __construct(
        public readonly string $path,
        public readonly Notes $notes,
    ) {}

    public static function find(): self|Obstacle
    {
        $processor = function_exists('php_uname') ? php_uname('m') : self::USUAL_PROCESSOR;
        $name = dirname(__DIR__, 3) . "/bin/ferrotype-{$processor}";
        if (PHP_OS_FAMILY !== 'Linux' || $processor !== self::USUAL_PROCESSOR && !is_file("{$name}.json")) {
            return new Obstacle(Obstacle::PLATFORM, PHP_OS_FAMILY . " {$processor}");
        }
        $disabled = array_filter(Process::FUNCTIONS, static fn(string $function): bool => !function_exists($function));

        return $disabled === []
            ? Quietly::run(static fn(): self|Obstacle => self::described_by("{$name}.json", "{$name}.bin"))
            : new Obstacle(Obstacle::DISABLED, implode(', ', $disabled));
    }

    private static function described_by(string $description, string $shipped): self|Obstacle
    {
        if (!is_readable($description) || !is_readable($shipped)) {
            return new Obstacle(Obstacle::MISSING, is_readable($shipped) ? $description : $shipped);
        }
        /** @var array{version?: string, bytes?: int, xxh128?: string}|null $built */
        $built = json_decode((string) file_get_contents($description), true);
        if (($built['version'] ?? null) !== VERSION || ($built['bytes'] ?? null) !== filesize($shipped)) {
            return new Obstacle(Obstacle::DAMAGED, $shipped);
        }
        $hash = $built['xxh128'] ?? '';
        $notes = new Notes($hash);
        $verdict = self::noted($notes->read(self::note_name($shipped)), $shipped);
        if ($verdict === null) {
            $verdict = (new Trial($shipped, $hash))->run();
            $notes->write(
                self::note_name($shipped),
                $verdict instanceof Obstacle
                    ? ['cause' => $verdict->cause, 'detail' => $verdict->detail, 'time' => time()]
                    : ['path' => $verdict, 'stamp' => self::stamp($verdict)],
            );
        }

        return $verdict instanceof Obstacle ? $verdict : new self($verdict, $notes);
    }

    /** @param array<array-key, mixed> $note */
    private static function noted(array $note, string $shipped): string|Obstacle|null
    {
        /** @var array{path?: string, stamp?: string, cause?: string, detail?: string, time?: int} $note */
        $path = $note['path'] ?? null;
        if ($path !== null) {
            $is_safe = $path === $shipped || Folders::is_ours(dirname($path));

            return $is_safe && is_executable($path) && self::stamp($path) === ($note['stamp'] ?? null) ? $path : null;
        }

        return PHP_SAPI !== 'cli' && abs(time() - ($note['time'] ?? 0)) < self::SECONDS_BETWEEN_TRIALS
            ? new Obstacle($note['cause'] ?? '', $note['detail'] ?? '')
            : null;
    }

    /** A security policy may let the command line run what the web server may not. */
    private static function note_name(string $shipped): string
    {
        return PHP_SAPI . '-' . self::stamp($shipped);
    }

    private static function stamp(string $path): string
    {
        clearstatcache();

        return hash('xxh3', implode(' ', [$path, fileinode($path), filesize($path), filemtime($path)]));
    }
}
