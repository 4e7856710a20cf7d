<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\Plugin\Engine\Page;

/**
 * A parsed page in the executable's memory. It is lost if the process ends.
 *
 * @internal
 */
final class ExecutablePage implements Page
{
    public function __construct(
        private readonly Connection $connection,
        private readonly int $handle,
    ) {}

    public function __destruct()
    {
        $this->connection->release($this->handle, is_urgent: false);
    }

    #[\Override]
    public function claimed_ids(): array
    {
        /** @var list<int> */
        return $this->connection->call('page.claimed_ids', [$this->handle]);
    }

    #[\Override]
    public function possible_files(string $base_url, bool $any_host): array
    {
        /** @var list<string> */
        return $this->connection->call('page.wanted_files', [$this->handle, $base_url, $any_host]);
    }

    #[\Override]
    public function add(array $attachments): void
    {
        $this->connection->call('page.add', [$this->handle, $attachments]);
    }

    #[\Override]
    public function matches(): array
    {
        /** @var list<array{int, int, string}> */
        return $this->connection->call('page.matches', [$this->handle]);
    }

    #[\Override]
    public function exclude(int $position): void
    {
        $this->connection->call('page.exclude', [$this->handle, $position]);
    }

    #[\Override]
    public function set_options(int $position, array $options): void
    {
        $this->connection->call('page.set_options', [$this->handle, $position, $options]);
    }

    #[\Override]
    public function rewrite(array $core_pass): string
    {
        /** @var string */
        return $this->connection->call('page.rewrite', [$this->handle, $core_pass]);
    }

    #[\Override]
    public function missing_copies(): array
    {
        /** @var list<array{int, string}> */
        return $this->connection->call('page.missing_copies', [$this->handle]);
    }
}
