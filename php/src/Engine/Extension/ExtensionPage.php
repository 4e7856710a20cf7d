<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Extension;

use Ferrotype\Internal;
use Ferrotype\Plugin\Engine\Page;

/**
 * A parsed page in the extension's memory.
 *
 * @internal
 */
final class ExtensionPage implements Page
{
    public function __construct(
        private readonly Internal\Page $handle,
    ) {}

    #[\Override]
    public function claimed_ids(): array
    {
        return $this->handle->claimed_ids();
    }

    #[\Override]
    public function possible_files(string $base_url, bool $any_host): array
    {
        return $this->handle->wanted_files($base_url, $any_host);
    }

    #[\Override]
    public function add(array $attachments): void
    {
        $this->handle->add($attachments);
    }

    #[\Override]
    public function matches(): array
    {
        return $this->handle->matches();
    }

    #[\Override]
    public function exclude(int $position): void
    {
        $this->handle->exclude($position);
    }

    #[\Override]
    public function set_options(int $position, array $options): void
    {
        $this->handle->set_options($position, $options);
    }

    #[\Override]
    public function rewrite(array $core_pass): string
    {
        return $this->handle->rewrite($core_pass);
    }

    #[\Override]
    public function missing_copies(): array
    {
        return $this->handle->missing_copies();
    }
}
