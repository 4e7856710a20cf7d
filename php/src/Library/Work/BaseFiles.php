<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Planning\Plan;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Covers;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Storage\Files;

/**
 * Finds the existing file that each of a plan's renditions has to be true to, where the source may not do.
 *
 * @phpstan-import-type Counterpart from Input
 *
 * @internal
 */
final class BaseFiles
{
    private readonly Attachment $attachment;

    /** @var array<string, ImageFile> */
    private readonly array $entries;

    public function __construct(
        private readonly Plan $plan,
    ) {
        $this->attachment = $plan->attachment;
        $this->entries = $plan->attachment->entries();
    }

    /**
     * For the file at this path, and for its modern copies.
     *
     * @return Counterpart|null
     * @throws Exception
     */
    public function of(string $path, Framing $framing): ?array
    {
        $cover = $this->cover($path, $framing);
        if ($cover === null) {
            return $this->itself($this->entry($path), $framing);
        }
        $counterpart = $this->itself($cover, new Framing($cover->width, $cover->height));

        return $counterpart === null ? null : $counterpart + ['part' => $framing->part];
    }

    /**
     * @return Counterpart|null
     * @throws Exception
     */
    public function of_placeholder(): ?array
    {
        $full = $this->attachment->full();

        return $full->exists() && $this->is_rewritten($full) ? ['bytes' => Files::read($full->path)] : null;
    }

    /** Whether the file at this path will carry over what someone has done to a larger one. */
    public function passes_on_a_rewrite(string $path, Framing $framing): bool
    {
        $cover = $this->cover($path, $framing);

        return $cover !== null && $this->is_rewritten($cover);
    }

    /** Null for a file that answers for itself. */
    private function cover(string $path, Framing $framing): ?ImageFile
    {
        [$attachment, $entry] = [$this->attachment, $this->entry($path)];
        $extra = $this->plan->extras->new_at($path);
        if ($extra !== null || isset($entry->record['crop'], $attachment->manifest->sizes[$entry->file]['is_extra'])) {
            return $extra->is_rewritten ?? Rewrites::has($attachment, $entry)
                ? null
                : Covers::of($attachment, $framing);
        }
        $is_present = isset($this->entries[$entry->file]) && $entry->exists();
        // Nobody had touched a lost size that has a baseline.
        if (
            $is_present
            || !isset($this->plan->sizes_by_path()[$path])
            || isset($attachment->manifest->baselines[$entry->file])
        ) {
            return null;
        }
        $cover = Covers::among(array_filter(
            Covers::all($attachment),
            static fn(ImageFile $entry): bool => $entry->exists(),
        ), $framing);

        return $cover !== null && $this->is_rewritten($cover) ? $cover : null;
    }

    private function entry(string $path): ImageFile
    {
        return $this->entries[wp_basename($path)] ?? new ImageFile($this->attachment->directory, ['file' => $path]);
    }

    private function is_rewritten(ImageFile $entry): bool
    {
        return $entry->path !== $this->attachment->source_path() && Rewrites::has($this->attachment, $entry);
    }

    /**
     * @return Counterpart|null
     * @throws Exception
     */
    private function itself(ImageFile $entry, Framing $framing): ?array
    {
        $manifest = $this->attachment->manifest;
        $is_in_use = isset($this->entries[$entry->file]) || $this->plan->extras->new_at($entry->path) !== null;
        if (!$is_in_use || $entry->path === $this->plan->editor->input_file()->path || !$entry->exists()) {
            return null;
        }
        $stays_outdated = $manifest->is_outdated($entry->file) && !isset($this->plan->targets()[$entry->path]);
        if ($stays_outdated || $this->is_rewritten($entry)) {
            return ['bytes' => Files::read($entry->path)];
        }
        // A size from before the last edit, or a thumbnail that was edited alone, is ours but not of this source.
        if ($entry->edit_mark() === $this->attachment->full()->edit_mark() && $manifest->vouches_for($entry)) {
            return null;
        }
        // Nothing records who made it, so the extension looks.
        $before = new Framing(
            $framing->width,
            $framing->height,
            $manifest->sizes[$entry->file]['part'] ?? $framing->part,
        );

        return ['bytes' => Files::read($entry->path), 'steps' => $this->plan->editor->steps_to($before)];
    }
}
