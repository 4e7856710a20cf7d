<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Check;

/**
 * Keeps what a request renders from outliving it. Themes and page builders store rendered parts in transients, post
 * meta and the object cache, and visitors would get those of a page that was made without the plugin.
 *
 * An instance stands in for a persistent object cache, whose class differs with each drop-in.
 *
 * @internal
 * @mago-expect lint:no-isset
 * @mago-expect analysis:ambiguous-object-method-access
 * @mago-expect analysis:ambiguous-object-property-access(2)
 * @mago-expect analysis:string-member-selector(4)
 */
final class Quarantine
{
    /** Which argument of each method that stores something names the group. */
    private const GROUP_ARGUMENT = [
        'add' => 2,
        'set' => 2,
        'replace' => 2,
        'incr' => 2,
        'decr' => 2,
        'increment' => 2,
        'decrement' => 2,
        'add_multiple' => 1,
        'set_multiple' => 1,
    ];

    /** @var array<string, true> */
    private array $groups = [];

    private function __construct(
        private readonly object $cache,
    ) {}

    public static function begin(): void
    {
        add_filter('query', self::refuse_write(...), PHP_INT_MAX);
        if (wp_using_ext_object_cache() === true && is_object($GLOBALS['wp_object_cache'] ?? null)) {
            $GLOBALS['wp_object_cache'] = new self($GLOBALS['wp_object_cache']);
        }
    }

    /** `__call` cannot pass a reference on. */
    public function get(mixed $key, mixed $group = 'default', mixed $force = false, mixed &$found = null): mixed
    {
        return $this->cache->get($key, $group, $force, $found);
    }

    /** @param list<mixed> $arguments */
    public function __call(string $method, array $arguments): mixed
    {
        $position = self::GROUP_ARGUMENT[$method] ?? null;
        if ($position !== null) {
            $this->keep_in_memory((string) ($arguments[$position] ?? '') ?: 'default');
        }

        return $this->cache->{$method}(...$arguments);
    }

    public function __get(string $name): mixed
    {
        return $this->cache->{$name};
    }

    public function __set(string $name, mixed $value): void
    {
        $this->cache->{$name} = $value;
    }

    public function __isset(string $name): bool
    {
        return isset($this->cache->{$name});
    }

    private function keep_in_memory(string $group): void
    {
        if (!isset($this->groups[$group])) {
            $this->groups[$group] = true;
            wp_cache_add_non_persistent_groups([$group]);
        }
    }

    /** WordPress answers an empty query with `false`, as it does a write that failed. */
    private static function refuse_write(mixed $query): mixed
    {
        return is_string($query) && preg_match('/^\s*(INSERT|REPLACE|UPDATE|DELETE)\b/i', $query) === 1 ? '' : $query;
    }
}
