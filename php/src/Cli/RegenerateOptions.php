<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cli;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Library\Planning\Scope;
use WP_CLI;

/**
 * The arguments of `wp ferrotype regenerate`. A wrong one ends the command before any work.
 *
 * @internal
 */
final class RegenerateOptions
{
    /** @var list<int> */
    public readonly array $ids;

    public readonly Scope $scope;

    /** @var array{int, int} */
    public readonly array $shard;

    public readonly int $threads;

    public readonly int $memory;

    public readonly bool $is_dry;

    public readonly bool $is_background;

    public readonly bool $is_network;

    /**
     * @param list<string> $arguments
     * @param array<string, string|bool> $flags
     */
    public function __construct(array $arguments, array $flags)
    {
        $is_set = static fn(string $name): bool => (bool) ($flags[$name] ?? false);
        $this->ids = array_map(static fn(string $id): int => self::number('<id>', $id), $arguments);
        $this->scope = new Scope(
            true,
            self::size_names((string) ($flags['image_size'] ?? '')),
            $is_set('only-missing'),
            $is_set('force'),
        );
        $this->shard = self::shard((string) ($flags['shard'] ?? '1/1'));
        $this->threads = self::number('--threads', (string) ($flags['threads'] ?? Engines::threads()));
        $this->memory = self::bytes((string) ($flags['memory'] ?? ''));
        $this->is_dry = $is_set('dry-run');
        $this->is_background = $is_set('background');
        $this->is_network = $is_set('network');

        self::insist(
            !($this->scope->force && $this->scope->only_missing),
            '--force and --only-missing contradict each other.',
        );
        self::insist(!$this->is_network || is_multisite(), '--network needs a multisite network.');
        self::insist(
            !$this->is_network || $this->ids === [],
            'An ID belongs to one site: choose it with --url instead of --network.',
        );
    }

    /** @return list<string> */
    private static function size_names(string $list): array
    {
        $names = $list === '' ? [] : array_map(trim(...), explode(',', $list));
        $known = [...array_map(strval(...), array_keys(wp_get_registered_image_subsizes())), 'full'];
        $unknown = array_diff($names, $known);
        self::insist(
            $unknown === [],
            '--image_size: expected one of ' . implode(', ', $known) . '; got ' . implode(', ', $unknown) . '.',
        );

        return $names;
    }

    /** @return array{int, int} */
    private static function shard(string $text): array
    {
        [$index, $count] = array_map(intval(...), explode('/', $text)) + [0, 0];
        self::insist(
            $text === "{$index}/{$count}" && $index >= 1 && $index <= $count,
            "--shard: expected i/n with i from 1 to n, got {$text}.",
        );

        return [$index, $count];
    }

    private static function number(string $name, string $text): int
    {
        self::insist(ctype_digit($text) && (int) $text > 0, "{$name}: expected a number from 1, got {$text}.");

        return (int) $text;
    }

    private static function bytes(string $text): int
    {
        self::insist(
            preg_match('/^\d+[MG]$/i', $text) === 1,
            "--memory: expected a size such as 512M or 2G, got {$text}.",
        );

        return wp_convert_hr_to_bytes($text);
    }

    private static function insist(bool $condition, string $message): void
    {
        if (!$condition) {
            WP_CLI::error($message);
        }
    }
}
