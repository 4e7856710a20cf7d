<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\Exception;
use Ferrotype\FileException;
use Ferrotype\Plugin\Engine\Input;

/**
 * An input whose bytes and pixels are in the executable's memory, until this object is freed.
 *
 * If the process ends, it is opened again in the next one. So one picture that crashes takes no other with it.
 *
 * @phpstan-import-type Header from Input
 * @phpstan-import-type Rendered from Input
 *
 * @internal
 */
final class ExecutableInput implements Input
{
    private int $handle = 0;

    /** @var Header */
    private readonly array $header;

    private readonly string $hash;

    /**
     * @param 'open'|'open_bytes' $operation
     * @param non-empty-list<string> $arguments The last is the file's name.
     * @throws Exception
     */
    public function __construct(
        private readonly Connection $connection,
        private readonly string $operation,
        private readonly array $arguments,
    ) {
        [$this->header, $this->hash] = $this->open();
    }

    public function __destruct()
    {
        $this->connection->release($this->handle, is_urgent: true);
    }

    /** @throws Exception */
    public function handle(): int
    {
        if (!$this->connection->holds($this->handle) && $this->open()[1] !== $this->hash) {
            $this->connection->release($this->handle, is_urgent: true);

            throw new FileException("{$this->name()}: the file has changed since it was opened");
        }

        return $this->handle;
    }

    public function pixels(): int
    {
        return $this->header['width'] * $this->header['height'];
    }

    #[\Override]
    public function header(): array
    {
        return $this->header;
    }

    #[\Override]
    public function hash(): string
    {
        return $this->hash;
    }

    #[\Override]
    public function expect_sizes(array $encoding): void
    {
        $this->connection->call('input.expect_sizes', [$this->handle(), $encoding, ...Sizes::registered()]);
    }

    #[\Override]
    public function find_subject(): array
    {
        /** @var array{float, float} */
        return $this->connection->work('input.find_subject', [$this->handle()], $this->pixels());
    }

    #[\Override]
    public function render(array $requests): array
    {
        /** @var Rendered */
        return $this->connection->work('input.render', [$this->handle(), $requests], $this->pixels());
    }

    /**
     * @return array{Header, string}
     * @throws Exception
     */
    private function open(): array
    {
        /** @var array{int, array{Header, string}} $opened */
        $opened = $this->connection->hold($this->operation, $this->arguments);
        $this->handle = $opened[0];

        return $opened[1];
    }

    private function name(): string
    {
        return $this->arguments[count($this->arguments) - 1];
    }
}
