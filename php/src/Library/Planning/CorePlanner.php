<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\Output;

/**
 * Decides whether the attached file has to be made, and which sub-sizes.
 *
 * @phpstan-import-type Made from FileFacts
 *
 * @internal
 */
final class CorePlanner
{
    /** @var array<string, Output> By file name. Of two sizes that share a file, the first says what it is. */
    private array $assumed = [];

    private function __construct(
        private readonly CoreFacts $facts,
    ) {}

    public static function plan(CoreFacts $facts): CorePlan
    {
        $planner = new self($facts);
        $due = FullPlanner::due($facts);
        $is_first = $facts->full->original === null;
        $full = $due !== null && ($is_first || $planner->needs_making($facts->full->file, $due)) ? $due : null;
        [$in_place, $new] = $planner->sub_sizes();
        $newly_named = [...($full !== null && $is_first ? [$full] : []), ...array_values($new)];

        return new CorePlan(
            $full,
            $in_place + $new,
            $planner->assumed,
            array_map(static fn(Output $output): string => $output->path, $newly_named),
        );
    }

    /** @return array{array<array-key, Output>, array<array-key, Output>} Those that keep their file's name, and the rest. */
    private function sub_sizes(): array
    {
        [$in_place, $new] = [[], []];
        foreach (array_filter($this->facts->registered, $this->is_due(...), ARRAY_FILTER_USE_BOTH) as $name => $size) {
            $file = $this->facts->sub_sizes[$name] ?? null;
            if ($file !== null && $this->is_edited_apart($name, $file)) {
                continue;
            }
            if ($file === null || !$this->can_keep_name($file, $size->output)) {
                $new[$name] = $this->facts->at_free_path($size->renamed ?? $size->output);
            } elseif ($this->needs_making($file, $size->output)) {
                $in_place[$name] = ($size->as_recorded ?? $size->output)->at($file->path);
            }
        }

        return [$in_place, $new];
    }

    /** Every run makes a size that a page has asked for or that is lost, and a crop whose focal point has moved. */
    private function is_due(RegisteredSize $size, string|int $name): bool
    {
        $file = $this->facts->sub_sizes[$name] ?? null;

        return match (true) {
            !$this->facts->scope->includes($name) => false,
            $this->facts->scope->sizes => true,
            $file === null => $size->is_missing,
            $file->presence->is_lost() => $size->output->framing->is_about($file->size->width, $file->size->height),
            default => ($size->has_focus || self::is_marked($file->name)) && $this->has_moved($file, $size->output),
        };
    }

    /** Whether the crop is now one that has another mark in its name, as `cat-at0-0-150x150.jpg` has `at0-0`. */
    private function has_moved(FileFacts $file, Output $output): bool
    {
        $part = $this->made($file)['part'] ?? null;

        return (
            $file->path !== $output->path
            && (self::is_marked($file->path) || self::is_marked($output->path))
            && ($part === null || !$output->framing->shows($part))
        );
    }

    private static function is_marked(string $path): bool
    {
        return Framing::unmarked($path) !== $path;
    }

    /** The admin editor can apply a change to the thumbnail alone, or to everything else. */
    private function is_edited_apart(string|int $name, FileFacts $file): bool
    {
        $differs = $file->edit_mark !== $this->facts->full->file->edit_mark;

        return $differs && ($file->edit_mark !== '' || $name === 'thumbnail') && $file->presence->is_on_disk();
    }

    /** Posts may link to the file's name. */
    private function can_keep_name(FileFacts $file, Output $output): bool
    {
        $full = $this->facts->full;
        // Core gives two crops of one size one file. It goes to the one that has its name.
        $namesake =
            array_column(array_column($this->facts->registered, 'output'), null, 'path')[$file->path] ?? $output;

        return (
            !in_array($file->name, [$full->file->name, $full->original], true)
            && $output->framing->shows($namesake->framing->part)
            && !$this->has_moved($file, $output)
            && $file->mime_type === $output->encoding['format']
            && $output->framing->is_about($file->size->width, $file->size->height)
        );
    }

    private function needs_making(FileFacts $file, Output $output): bool
    {
        if ($file->presence !== Presence::There) {
            return !$this->facts->is_in_bucket_only;
        }
        $made = $this->made($file);
        if ($made === null) {
            // Nothing tells how a file from before the plugin was made. It is taken to follow today's settings.
            $this->assumed[$file->name] = $output;
        }

        return $this->facts->scope->redoes(
            $made === null || $made['settings'] === $output->settings() && $output->framing->shows($made['part']),
        );
    }

    /** @return Made|null */
    private function made(FileFacts $file): ?array
    {
        $assumed = $this->assumed[$file->name] ?? null;

        return (
            $assumed === null ? $file->made : ['part' => $assumed->framing->part, 'settings' => $assumed->settings()]
        );
    }
}
