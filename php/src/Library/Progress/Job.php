<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Library\Planning\Scope;

/**
 * An attachment's place in the queue. Its stored value starts with the time that it is due, so that values sort by it.
 * For example, `1700000000 0 {"sizes":true}`: due, attempts, scope.
 *
 * @phpstan-type StoredScope array{sizes?: bool, names?: list<string>, only_missing?: bool, force?: bool}
 *
 * @internal
 */
final class Job
{
    /** For `LIKE`: the value of a job that has had no attempt. */
    public const UNTRIED_PATTERN = '__________ 0 %';

    public function __construct(
        public readonly int $id,
        public readonly Scope $scope,
        public readonly int $due,
        public readonly int $attempts = 0,
    ) {}

    public static function from_value(int $id, string $value): self
    {
        [$due, $attempts, $scope] = explode(' ', $value, 3) + ['0', '0', ''];

        return new self($id, self::scope_in($scope), (int) $due, (int) $attempts);
    }

    public function value(): string
    {
        return sprintf('%010d %d %s', $this->due, $this->attempts, $this->scope_json());
    }

    /** One that has been tried may have killed its process, so it goes alone and takes no other down with it. */
    public function can_go_with(self $other): bool
    {
        return $this->attempts === 0 && $other->attempts === 0 && $this->scope_json() === $other->scope_json();
    }

    public function later(int $seconds, int $attempts): self
    {
        return new self($this->id, $this->scope, time() + $seconds, $attempts);
    }

    private static function scope_in(string $json): Scope
    {
        /** @var StoredScope|null $stored */
        $stored = json_decode($json, true);

        return new Scope(
            $stored['sizes'] ?? false,
            $stored['names'] ?? [],
            $stored['only_missing'] ?? false,
            $stored['force'] ?? false,
        );
    }

    private function scope_json(): string
    {
        return (string) wp_json_encode(array_filter(get_object_vars($this->scope)));
    }
}
