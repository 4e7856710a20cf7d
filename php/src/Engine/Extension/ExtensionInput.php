<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Extension;

use Ferrotype\Internal;
use Ferrotype\Plugin\Engine\Input;

/**
 * An input whose bytes and pixels are in the extension's memory, until this object is freed.
 *
 * @internal
 */
final class ExtensionInput implements Input
{
    public function __construct(
        public readonly Internal\Source $handle,
    ) {}

    #[\Override]
    public function header(): array
    {
        return $this->handle->header();
    }

    #[\Override]
    public function hash(): string
    {
        return $this->handle->hash();
    }

    #[\Override]
    public function expect_sizes(array $encoding): void
    {
        $this->handle->expect_sizes($encoding);
    }

    #[\Override]
    public function find_subject(): array
    {
        return $this->handle->find_subject();
    }

    #[\Override]
    public function render(array $requests): array
    {
        return $this->handle->render($requests);
    }
}
