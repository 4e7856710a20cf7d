<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Covers;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Settings;

/**
 * Chooses the widths to add between core's, from the bytes of the files that are there.
 *
 * @phpstan-import-type Widths from Manifest
 *
 * @internal
 */
final class WidthPlanner
{
    public const NONE = ['between' => [], 'added' => []];

    /** By default core leaves wider files out of a `srcset`. */
    private const MAX_WIDTH = 2048;

    /** @var array<int, ImageFile> Core's files of the whole picture, narrowest first. */
    private readonly array $existing;

    public function __construct(
        private readonly Plan $plan,
    ) {
        $this->existing = Covers::all($plan->attachment);
    }

    public function core_has(int $width): bool
    {
        return isset($this->existing[$width]);
    }

    /** Whether the plan makes a file of the whole picture that is not there, and whose bytes the extra files depend on. */
    public function must_wait(): bool
    {
        $present = array_filter($this->existing, static fn(ImageFile $entry): bool => $entry->exists());
        $is_coming = static fn(Output $target): bool => (
            $target->framing->shows(Framing::WHOLE)
            && ($present[$target->framing->width]->path ?? null) !== $target->path
        );

        return array_filter($this->plan->core_targets(), $is_coming) !== [];
    }

    /**
     * A choice holds while core's widths do, so that a new quality setting does not rename files.
     *
     * @param Widths $before
     * @return Widths
     */
    public function choose(array $before): array
    {
        if (!$this->is_on()) {
            return self::NONE;
        }
        $between = array_keys($this->existing);
        if ($before['between'] === $between) {
            return $before;
        }
        $files = array_map(static fn(ImageFile $entry): array => [$entry->width, $entry->bytes()], $this->existing);

        return [
            'between' => $between,
            'added' => Engines::current()->widths_between(array_values($files), self::MAX_WIDTH),
        ];
    }

    private function is_on(): bool
    {
        $settings = Settings::current();

        return (
            $settings->extra_widths && !$settings->excludes_file(Attachment::attached_file($this->plan->attachment->id))
        );
    }
}
