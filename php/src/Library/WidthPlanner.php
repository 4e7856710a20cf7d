<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Settings;

use function Ferrotype\Internal\widths_between;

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

    /** @var array<int, Entry> Core's files of the whole picture, narrowest first. */
    private array $existing = [];

    /** @var list<int> The widths of those that the plan adds. */
    private array $coming = [];

    public function __construct(
        private readonly Plan $plan,
    ) {
        $full = $plan->attachment->full();
        foreach ([...array_values($plan->attachment->sizes()), $full] as $entry) {
            if (
                $entry->edit_mark() === $full->edit_mark()
                && wp_image_matches_ratio($entry->width, $entry->height, $full->width, $full->height)
            ) {
                $this->existing[$entry->width] = $entry;
            }
        }
        ksort($this->existing);
        foreach ($plan->core_targets() as $target) {
            if ($target->framing->shows(Framing::WHOLE) && !isset($this->existing[$target->framing->width])) {
                $this->coming[] = $target->framing->width;
            }
        }
    }

    public function core_has(int $width): bool
    {
        return isset($this->existing[$width]) || in_array($width, $this->coming, true);
    }

    /** Whether the choice has to wait for the bytes of files that are yet to be made. */
    public function must_wait(): bool
    {
        return $this->coming !== [] && $this->is_on();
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
        if ($this->coming !== [] || $before['between'] === $between) {
            return $before;
        }
        $files = array_map(static fn(Entry $entry): array => [$entry->width, $entry->bytes()], $this->existing);

        return ['between' => $between, 'added' => widths_between(array_values($files), self::MAX_WIDTH)];
    }

    /** The file of core's that a browser would take if there were none of this width. */
    public function next_wider(int $width): ?Entry
    {
        return (
            array_values(array_filter($this->existing, static fn(Entry $entry): bool => $entry->width >= $width))[0]
            ?? null
        );
    }

    private function is_on(): bool
    {
        $settings = Settings::current();

        return (
            $settings->extra_widths && !$settings->excludes_file(Attachment::attached_file($this->plan->attachment->id))
        );
    }
}
