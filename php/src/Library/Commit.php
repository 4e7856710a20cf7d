<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Exception;
use Ferrotype\FileException;
use Ferrotype\ImageException;
use Ferrotype\Internal\Source;
use Ferrotype\Plugin\Editor\Target;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * Stores what a plan rendered: the files first, then the manifest, then the metadata.
 * Wherever it is cut short, every file that a record names is there and whole.
 *
 * @phpstan-import-type Rendered from Source
 *
 * @internal
 */
final class Commit
{
    private readonly Attachment $attachment;

    /** @var array<string, string> The bytes of core's files, by path, whether or not they differ from those on disk. */
    private array $files = [];

    /** @var list<array{Sibling, ?string, int}> With its name and size, if it was worth keeping. */
    private array $siblings = [];

    /** @var array<string, string> */
    private array $writes = [];

    /** @var list<string> The files that were not made, since they or their neighbours are someone's own work. */
    private array $kept = [];

    public function __construct(
        private readonly Plan $plan,
    ) {
        $this->attachment = $plan->attachment;
    }

    /**
     * @param Rendered $rendered In the order of the plan's requests.
     * @return list<string> The paths written.
     * @throws Exception
     */
    public function run(array $rendered): array
    {
        $outputs = $rendered['outputs'];
        foreach ($this->plan->targets() as $target) {
            $this->take_size($target, array_shift($outputs) ?? '');
        }
        foreach ($this->plan->siblings as $sibling) {
            $this->take_sibling($sibling, array_shift($outputs) ?? '');
        }
        Files::write($this->writes, 'ferrotype');

        $before = $this->attachment->manifest->sibling_files();
        $this->withdraw_dropped_siblings();
        $this->record_sizes();
        $this->record_extras();
        $this->record_siblings();
        if ($this->plan->needs_appearance) {
            Appearance::record(
                $this->attachment,
                $this->plan->editor->picture(),
                $rendered['transparent'] ? null : array_shift($outputs),
            );
        }
        if ($this->writes !== []) {
            do_action(Offloading::WRITTEN_ACTION, $this->attachment->id, array_keys($this->writes));
        }
        Saving::save($this->attachment);
        Deletion::delete_files(
            $this->attachment,
            array_values(array_diff($before, $this->attachment->manifest->sibling_files())),
        );

        return array_keys($this->writes);
    }

    /**
     * @param string|array{error: string} $output Empty when the file on disk is to be kept.
     * @throws ImageException
     */
    private function take_size(Target $target, string|array $output): void
    {
        if ($output === '') {
            $this->kept[] = $target->path;

            return;
        }
        $bytes = is_string($output) ? $output : throw new ImageException($output['error']);
        $this->files[$target->path] = $bytes;
        $this->writes[$target->path] = $bytes;
    }

    /**
     * @param string|array{error: string} $output An error means that the format cannot hold this picture.
     * @throws FileException
     */
    private function take_sibling(Sibling $sibling, string|array $output): void
    {
        if (
            in_array($sibling->counterpart, $this->kept, true)
            && !isset($this->plan->core_targets()[$sibling->counterpart])
        ) {
            return;
        }
        $rival = $this->files[$sibling->counterpart] ?? null;
        $rival_bytes = $rival === null ? $this->entry_of($sibling)->bytes() : strlen($rival);
        if (!is_string($output) || strlen($output) >= $rival_bytes) {
            $this->siblings[] = [$sibling, null, 0];

            return;
        }
        $name = $this->free_name($sibling, $output);
        $this->siblings[] = [$sibling, $name, strlen($output)];
        $this->writes[$this->attachment->path($name)] = $output;
    }

    /** The file that a sibling stands for. A twin's crop around its own focal point is not among our entries. */
    private function entry_of(Sibling $sibling): Entry
    {
        return (
            $this->attachment->entries()[wp_basename($sibling->counterpart)] ?? new Entry(
                $this->attachment->directory,
                [
                    'file' => $sibling->counterpart,
                ],
            )
        );
    }

    /**
     * A file with these very bytes is one that an interrupted run wrote and did not get to record.
     *
     * @throws FileException
     */
    private function free_name(Sibling $sibling, string $bytes): string
    {
        $own =
            $this->attachment->manifest->siblings[wp_basename($sibling->counterpart)][$sibling->mime_type]['file']
            ?? null;
        for ($attempt = 0; $own === null; $attempt++) {
            $path = $this->attachment->path($sibling->name($attempt));
            $size = Files::size($path);
            $own =
                $size === null || $size === strlen($bytes) && Files::read($path) === $bytes
                    ? $sibling->name($attempt)
                    : null;
        }

        return $own;
    }

    /**
     * Takes siblings that are no longer worth having out of the metadata while the manifest still lists them.
     * Afterwards they would pass for another plugin's, and stay there.
     *
     * @throws Exception
     */
    private function withdraw_dropped_siblings(): void
    {
        $manifest = $this->attachment->manifest;
        $before = $manifest->siblings;
        foreach ($this->siblings as [$sibling, $name]) {
            $file = wp_basename($sibling->counterpart);
            $known = $before[$file][$sibling->mime_type] ?? null;
            if ($name === null && isset($known['file'])) {
                $manifest->siblings[$file][$sibling->mime_type] =
                    ['stamp' => ['recorded' => -1, 'actual' => null]] + $known;
            }
        }
        if ($manifest->siblings !== $before) {
            Saving::save($this->attachment);
            $this->attachment->metadata = Metadata::with_ours($this->attachment);
        }
    }

    private function record_sizes(): void
    {
        [$attachment, $manifest] = [$this->attachment, $this->attachment->manifest];
        foreach ($this->plan->core_targets() as $path => $target) {
            $manifest->note_size(
                wp_basename($path),
                $target,
                isset($this->files[$path]) ? strlen($this->files[$path]) : null,
            );
        }
        $entries = $attachment->sizes();
        $records = [];
        foreach ($this->plan->sizes as $name => $target) {
            $old = $entries[$name] ?? null;
            $is_same_file = $old?->path === $target->path;
            if ($old !== null && !$is_same_file) {
                $manifest->retire($old->file);
            }
            if (!$is_same_file || !in_array($target->path, $this->kept, true)) {
                $records[$name] = array_replace($old->record ?? [], $target->entry());
            }
        }
        if ($records !== []) {
            $attachment->metadata['sizes'] = array_replace(
                Records::map($attachment->metadata['sizes'] ?? null),
                $records,
            );
        }
        if ($this->plan->full !== null && isset($this->files[$this->plan->full->path])) {
            $this->record_full($this->plan->full);
        }
    }

    private function record_full(Target $full): void
    {
        $attachment = $this->attachment;
        $entry = $full->entry();
        $changes = ['filesize' => $entry['filesize']];
        if ($full->path !== $attachment->full()->path) {
            $directory = dirname(Attachment::attached_file($attachment->id));
            $changes += [
                'file' => ($directory === '.' ? '' : "{$directory}/") . $entry['file'],
                'width' => $entry['width'],
                'height' => $entry['height'],
                'original_image' => $attachment->full()->file,
            ];
            if ($this->plan->editor->picture()->header['orientation'] !== 1) {
                $changes['image_meta'] = array_replace(Records::map($attachment->metadata['image_meta'] ?? null), [
                    'orientation' => 1,
                ]);
            }
        }
        $attachment->metadata = array_replace($attachment->metadata, $changes);
    }

    private function record_extras(): void
    {
        foreach ($this->plan->extras->new as $extra) {
            $path = $extra->target->path;
            if (isset($this->files[$path])) {
                $this->attachment->manifest->note_extra(
                    wp_basename($path),
                    $extra->target,
                    strlen($this->files[$path]),
                );
            }
        }
        $this->plan->extras->record($this->attachment, $this->kept);
    }

    private function record_siblings(): void
    {
        [$manifest, $entries] = [$this->attachment->manifest, $this->attachment->entries()];
        foreach ($this->siblings as [$sibling, $name, $bytes]) {
            $entry = $this->entry_of($sibling);
            $manifest->siblings[$entry->file][$sibling->mime_type] = [
                'stamp' => $entry->stamp(),
                'quality' => $sibling->quality,
                'file' => $name,
                'filesize' => $bytes,
            ];
        }
        // The siblings of a file that is gone, as after `wp media regenerate`, go too.
        $unused = array_diff(
            array_keys($manifest->siblings + $manifest->sizes),
            array_keys($entries),
            $this->attachment->backup_files(),
        );
        foreach ($unused as $file) {
            if (Files::size($this->attachment->path($file)) === null && !Offloading::has_taken($this->attachment)) {
                unset($manifest->siblings[$file], $manifest->sizes[$file]);
            }
        }
    }
}
