<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

use Ferrotype\Plugin\Storage\Records;
use WP_Post;
use WP_Query;

/**
 * Remembers the queries that bring settings, as `new WP_Query(['ferrotype' => ['placeholder' => false]])` does, and
 * whose post is being shown. `pre_get_posts` notes a query, and the latest few are kept for the rest of the request.
 * `the_post` enters its loop, which `loop_end` or the end of the page leaves.
 *
 * @internal
 */
final class Queries
{
    private const QUERY_VARIABLE = 'ferrotype';

    /** Responsify WP's settings come with a query too. */
    private const VARIABLES = [self::QUERY_VARIABLE => null, 'rwp_settings' => null];

    /** More than a template has at once. A long-running command would otherwise keep every query's posts. */
    private const MAX_QUERIES = 20;

    private ?WP_Query $loop = null;

    /** @var list<WP_Query> Those that have settings, the latest first. */
    private array $queries = [];

    private static ?self $current = null;

    public static function current(): self
    {
        return self::$current ??= new self();
    }

    public function note(mixed $query): void
    {
        if (
            $query instanceof WP_Query
            && array_intersect_key(Records::map($query->query_vars), self::VARIABLES) !== []
        ) {
            $this->queries = array_slice([$query, ...$this->queries], 0, self::MAX_QUERIES);
        }
    }

    /** `setup_postdata` names the main query, whichever one found the post. */
    public function enter_loop(mixed $post, mixed $query = null): void
    {
        $named = $query instanceof WP_Query ? $query : null;
        $is_borrowed = $post instanceof WP_Post && !in_array($named?->post, [$post, $post->ID], true);
        $this->loop = $is_borrowed ? $this->query_that_found($post) ?? $named : $named;
    }

    /** The query with settings that this text belongs to, for a template that filters it without setting up its post. */
    public function with_content(string $content): ?WP_Query
    {
        $current = $this->loop === null ? null : get_the_ID();
        $has_it = static fn(mixed $post): bool => (
            $post instanceof WP_Post
            && $post->ID !== $current
            && $post->post_content === $content
        );

        return $this->latest_query($has_it);
    }

    public function leave_loop(): void
    {
        $this->loop = null;
    }

    public function loop(): ?WP_Query
    {
        return $this->loop;
    }

    /** @return array<array-key, mixed> Those of the current loop. It is no public query variable, so no visitor can set it. */
    public function settings(): array
    {
        return Records::map($this->loop?->get(self::QUERY_VARIABLE));
    }

    /** Each query has post objects of its own, so a post that another query found too is not mistaken for this one's. */
    private function query_that_found(WP_Post $post): ?WP_Query
    {
        $same = [$post, $post->ID, get_the_ID() === $post->ID ? get_post() : $post];

        return $this->latest_query(static fn(mixed $found): bool => in_array($found, $same, true));
    }

    /** @param callable(mixed): bool $matches Is given each of a query's posts. */
    private function latest_query(callable $matches): ?WP_Query
    {
        foreach ($this->queries as $query) {
            if (array_filter(Records::map($query->posts), $matches) !== []) {
                return $query;
            }
        }

        return null;
    }
}
