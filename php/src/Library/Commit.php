<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Exception;
use Ferrotype\ImageException;
use Ferrotype\Internal\Source;
use Ferrotype\Plugin\Editor\Target;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * Stores what a plan rendered: the files first, then the manifest, then the metadata.
 * Wherever it is cut short, every file that a record names is there and whole.
 *
 * @phpstan-import-type Failure from Source
 * @phpstan-import-type Rendered from Source
 * @phpstan-import-type SizeEntry from Target
 *
 * @internal
 */
final class Commit
{
    private readonly Attachment $attachment;

    /** @var array<string, string> The bytes of core's files, by path, whether or not they differ from those on disk. */
    private array $files = [];

    /** @var array<string, string> */
    private array $writes = [];

    /** @var list<string> The files that were not made, since they are someone's own work. */
    private array $kept = [];

    /** @var list<string> The files that were made from someone's own work. */
    private array $derived = [];

    /** Another plugin has rewritten a file as it heard of it, so that what depends on that file has to be made again. */
    public bool $needs_second_round = false;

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
        [$attachment, $manifest] = [$this->attachment, $this->attachment->manifest];
        [$outputs, $counterparts] = [$rendered['outputs'], new Counterparts($this->plan)];
        foreach ($this->plan->targets() as $target) {
            $this->take_size($target, array_shift($outputs) ?? '');
            if ($counterparts->passes_on_a_rewrite($target->path, $target->framing)) {
                $this->derived[] = $target->path;
            }
        }
        Strays::delete($attachment, only_added: true);
        $siblings = new SiblingCommit($attachment);
        foreach ($this->plan->siblings as $sibling) {
            $this->writes += $siblings->take(
                $sibling,
                array_shift($outputs) ?? '',
                $this->files[$sibling->counterpart] ?? null,
            );
        }
        $this->announce_writes();
        Offloading::write($attachment, $this->writes);

        $before = $manifest->sibling_files();
        $siblings->withdraw_dropped();
        $this->record_sizes();
        $this->record_extras();
        $siblings->record();
        $dropped = [...array_diff($before, $manifest->sibling_files()), ...$this->forget_stale_extras()];
        $this->record_rewrites();
        if ($this->plan->needs_appearance) {
            Appearance::record(
                $attachment,
                $this->plan->editor->picture(),
                $rendered['transparent'] ? null : array_shift($outputs),
            );
        }
        Appearance::restamp($attachment);
        if ($this->writes !== []) {
            Offloading::publish($attachment, array_keys($this->writes));
        }
        $this->save_and_delete($dropped);

        return array_keys($this->writes);
    }

    /**
     * @param string|Failure $output Empty when the file on disk is to be kept.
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
                $records[$name] = array_replace($old->record ?? [], $this->entry_of($target));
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
        $entries = [];
        $cores = $this->plan->core_targets();
        foreach ($this->plan->targets() as $path => $target) {
            // A crop that a theme asks for can be the very file of one of core's sizes, which is on record by now.
            if (isset($cores[$path])) {
                $entries[$path] = self::unannounced_entry($target);
                continue;
            }
            $this->attachment->manifest->note_extra(
                wp_basename($path),
                $target,
                isset($this->files[$path]) ? strlen($this->files[$path]) : null,
            );
            $entries[$path] = $this->entry_of($target);
        }
        $this->plan->extras->record($this->attachment, $entries);
    }

    /**
     * A watermarker that heard of a file which has its mark already would mark it twice.
     *
     * @return SizeEntry
     */
    private function entry_of(Target $target): array
    {
        $is_marked = in_array($target->path, [...$this->derived, ...$this->kept], true);

        return $is_marked ? self::unannounced_entry($target) : $target->entry();
    }

    /** @return SizeEntry */
    private static function unannounced_entry(Target $target): array
    {
        return [
            'file' => wp_basename($target->path),
            'width' => $target->framing->width,
            'height' => $target->framing->height,
            'mime-type' => $target->encoding['format'],
            'filesize' => Files::size($target->path) ?? 0,
        ];
    }

    /** @throws Exception */
    private function record_rewrites(): void
    {
        $manifest = $this->attachment->manifest;
        foreach ([
            ...$this->kept,
            ...array_intersect($this->derived, array_keys($this->plan->core_targets())),
        ] as $path) {
            $manifest->baselines[wp_basename($path)] = null;
        }
        $differs = static fn(string $bytes, string $path): bool => (
            Files::is_local($path)
            && Files::size($path) !== null
            && Files::read($path) !== $bytes
        );
        foreach (array_keys(array_filter($this->files, $differs, ARRAY_FILTER_USE_BOTH)) as $path) {
            $manifest->baselines[wp_basename($path)] = null;
            $manifest->distrust_siblings(wp_basename($path));
            $this->needs_second_round = true;
        }
        Rewrites::note($this->attachment);
    }

    /** If the process dies after writing, its new files are not orphans, and its new contents do not pass for someone else's. */
    private function announce_writes(): void
    {
        $manifest = $this->attachment->manifest;
        $before = [$manifest->strays, $manifest->baselines];
        Strays::note($this->attachment, array_map(strlen(...), $this->writes));
        foreach ($this->files as $path => $bytes) {
            Rewrites::expect($manifest, wp_basename($path), $bytes);
        }
        if ($this->writes !== []) {
            $manifest->save($this->attachment->id);
        }
        [$manifest->strays, $manifest->baselines] = $before;
    }

    /**
     * They would go on showing a replaced picture, or one without its watermark, to whoever has their address.
     *
     * @return list<string> With their modern copies.
     */
    private function forget_stale_extras(): array
    {
        $manifest = $this->attachment->manifest;
        $stale = array_diff(
            $this->plan->extras->stale,
            Records::files(array_column($manifest->extras['files'] ?? [], 'entry')),
        );
        $copies = array_map(
            Records::files(...),
            array_values(array_intersect_key($manifest->siblings, array_flip($stale))),
        );
        $files = array_values(array_merge($stale, ...$copies));
        $manifest->forget($files);

        return $files;
    }

    /**
     * @param list<string> $dropped The files that the manifest has just ceased to list.
     * @throws Exception
     */
    private function save_and_delete(array $dropped): void
    {
        [$attachment, $strays] = [$this->attachment, $this->attachment->manifest->strays];
        $paths = array_map($attachment->path(...), $dropped);
        Strays::note($attachment, array_filter(array_combine($paths, array_map(Files::size(...), $paths))));
        Saving::save($attachment);
        Deletion::delete_files($attachment, $dropped);
        $attachment->manifest->strays = $strays;
        array_map($attachment->manifest->save(...), [$attachment->id, ...$attachment->twins]);
    }
}
