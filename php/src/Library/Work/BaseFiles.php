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
 * Finds the existing file that each of a plan's outputs has to be true to, where the input may not do.
 *
 * @phpstan-import-type Counterpart from Input
 *
 * @internal
 */
final class BaseFiles
{
    private readonly Attachment $attachment;

    private readonly Plan $plan;

    /** @var array<string, ImageFile> */
    private readonly array $images;

    public function __construct(
        private readonly Task $task,
    ) {
        $this->attachment = $task->attachment;
        $this->plan = $task->plan;
        $this->images = $task->attachment->image_files();
    }

    /**
     * For the file at this path, and for its copies.
     *
     * @return Counterpart|null
     * @throws Exception
     */
    public function of(string $path, Framing $framing): ?array
    {
        $cover = $this->cover($path, $framing);
        if ($cover === null) {
            return $this->itself($this->image_at($path), $framing);
        }
        $base_file = $this->itself($cover, new Framing($cover->width, $cover->height));

        return $base_file === null ? null : $base_file + ['part' => $framing->part];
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

    /** The larger file that this one has to match. Null if it is there and has only to match itself, as a sub-size. */
    private function cover(string $path, Framing $framing): ?ImageFile
    {
        [$attachment, $image] = [$this->attachment, $this->image_at($path)];
        $extra_size = $this->plan->extra_sizes->new_at($path);
        if (
            $extra_size !== null
            || isset($image->record['crop'], $attachment->manifest->sizes[$image->file]['is_extra'])
        ) {
            return $extra_size->is_rewritten ?? Rewrites::has($attachment, $image)
                ? null
                : Covers::of($attachment, $framing);
        }
        $is_present = isset($this->images[$image->file]) && $image->exists();
        // A rewritten file has no baseline. So a lost size that has one was untouched, and is made from the input again.
        if (
            $is_present
            || !$this->plan->core->makes_sub_size_at($path)
            || isset($attachment->manifest->baselines[$image->file])
        ) {
            return null;
        }
        $cover = Covers::among(array_filter(
            Covers::all($attachment),
            static fn(ImageFile $image): bool => $image->exists(),
        ), $framing);

        return $cover !== null && $this->is_rewritten($cover) ? $cover : null;
    }

    private function image_at(string $path): ImageFile
    {
        return $this->images[wp_basename($path)] ?? new ImageFile($this->attachment->directory, ['file' => $path]);
    }

    private function is_rewritten(ImageFile $image): bool
    {
        return $image->path !== $this->attachment->input_path() && Rewrites::has($this->attachment, $image);
    }

    /**
     * @return Counterpart|null
     * @throws Exception
     */
    private function itself(ImageFile $image, Framing $framing): ?array
    {
        $manifest = $this->attachment->manifest;
        $is_in_use = isset($this->images[$image->file]) || $this->plan->extra_sizes->new_at($image->path) !== null;
        if (!$is_in_use || $image->path === $this->task->editor->input_file()->path || !$image->exists()) {
            return null;
        }
        $stays_outdated = $manifest->is_outdated($image->file) && !isset($this->plan->outputs()[$image->path]);
        if ($stays_outdated || $this->is_rewritten($image)) {
            return ['bytes' => Files::read($image->path)];
        }
        // A size from before the last edit, or a thumbnail that was edited alone, is ours but not of this input.
        if ($image->edit_mark() === $this->attachment->full()->edit_mark() && $manifest->vouches_for($image)) {
            return null;
        }
        // Nothing records who made it, so the engine compares it with what these steps make of the input.
        $before = new Framing(
            $framing->width,
            $framing->height,
            $manifest->sizes[$image->file]['part'] ?? $framing->part,
        );

        return ['bytes' => Files::read($image->path), 'steps' => $this->task->editor->steps_to($before)];
    }
}
