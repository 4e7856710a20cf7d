<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Exception;
use Ferrotype\ImageException;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Planning\Plan;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Deletion;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Library\Records\Saving;
use Ferrotype\Plugin\Library\Records\Strays;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * Stores what a plan rendered: the files first, then the manifest, then the metadata.
 * Wherever it is cut short, every file that a record names is there and whole.
 *
 * @phpstan-import-type Failure from Input
 * @phpstan-import-type Rendered from Input
 * @phpstan-import-type SubSize from Output
 *
 * @internal
 */
final class Commit
{
    private readonly Attachment $attachment;

    private readonly Plan $plan;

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
        private readonly Task $task,
    ) {
        $this->attachment = $task->attachment;
        $this->plan = $task->plan;
    }

    /**
     * @param Rendered $rendered In the order of the task's requests.
     * @return list<string> The paths written.
     * @throws Exception
     */
    public function run(array $rendered): array
    {
        [$attachment, $manifest] = [$this->attachment, $this->attachment->manifest];
        [$results, $base_files] = [$rendered['outputs'], new BaseFiles($this->task)];
        foreach ($this->plan->outputs() as $output) {
            $this->take_size($output, array_shift($results) ?? '');
            if ($base_files->passes_on_a_rewrite($output->path, $output->framing)) {
                $this->derived[] = $output->path;
            }
        }
        Strays::delete($attachment, only_added: true);
        $copies = new CopyCommit($attachment);
        foreach ($this->plan->copies as $copy) {
            $this->writes += $copies->take($copy, array_shift($results) ?? '', $this->files[$copy->base_file] ?? null);
        }
        $this->announce_writes();
        Offloading::write($attachment, $this->writes);

        $before = $manifest->copy_files();
        $copies->withdraw_dropped();
        $this->record_sizes();
        $this->record_extra_sizes();
        $copies->record();
        $dropped = [
            ...array_diff($before, $manifest->copy_files()),
            ...ExtraSizeCommit::forget_stale($manifest, $this->plan->extra_sizes),
        ];
        $this->record_rewrites();
        if ($this->plan->needs_placeholder) {
            Placeholder::record(
                $attachment,
                $this->task->editor->input_file(),
                $rendered['transparent'] ? null : array_shift($results),
            );
        }
        Placeholder::restamp($attachment);
        if ($this->writes !== []) {
            Offloading::publish($attachment, array_keys($this->writes));
        }
        $this->save_and_delete($dropped);

        return array_keys($this->writes);
    }

    /**
     * @param string|Failure $result Empty when the file on disk is to be kept.
     * @throws ImageException
     */
    private function take_size(Output $output, string|array $result): void
    {
        if ($result === '') {
            $this->kept[] = $output->path;

            return;
        }
        $bytes = is_string($result) ? $result : throw new ImageException($result['error']);
        $this->files[$output->path] = $bytes;
        $this->writes[$output->path] = $bytes;
    }

    private function record_sizes(): void
    {
        [$attachment, $manifest] = [$this->attachment, $this->attachment->manifest];
        foreach ($this->plan->core->outputs() as $path => $output) {
            $manifest->note_size(
                wp_basename($path),
                $output,
                isset($this->files[$path]) ? strlen($this->files[$path]) : null,
            );
        }
        $images = $attachment->sizes();
        $records = [];
        foreach ($this->plan->core->sub_sizes as $name => $output) {
            $old = $images[$name] ?? null;
            $is_same_file = $old?->path === $output->path;
            if ($old !== null && !$is_same_file) {
                $manifest->retire($old->file);
            }
            if (!$is_same_file || !in_array($output->path, $this->kept, true)) {
                $records[$name] = array_replace($old->record ?? [], $this->describe($output));
            }
        }
        if ($records !== []) {
            $attachment->metadata['sizes'] = array_replace(
                Records::map($attachment->metadata['sizes'] ?? null),
                $records,
            );
        }
        if ($this->plan->core->full !== null && isset($this->files[$this->plan->core->full->path])) {
            $this->record_full($this->plan->core->full);
        }
    }

    private function record_full(Output $full): void
    {
        $attachment = $this->attachment;
        $record = $full->sub_size();
        $changes = ['width' => $record['width'], 'height' => $record['height'], 'filesize' => $record['filesize']];
        if ($full->path !== $attachment->full()->path) {
            $directory = dirname(Attachment::attached_file($attachment->id));
            $changes += [
                'file' => ($directory === '.' ? '' : "{$directory}/") . $record['file'],
                'original_image' => $attachment->full()->file,
            ];
            if ($this->task->editor->input_file()->header['orientation'] !== 1) {
                $changes['image_meta'] = array_replace(Records::map($attachment->metadata['image_meta'] ?? null), [
                    'orientation' => 1,
                ]);
            }
        }
        $attachment->metadata = array_replace($attachment->metadata, $changes);
    }

    private function record_extra_sizes(): void
    {
        $records = [];
        $cores = $this->plan->core->outputs();
        foreach ($this->plan->outputs() as $path => $output) {
            // A crop that a theme asks for can be the very file of a sub-size, which is on record by now.
            if (isset($cores[$path])) {
                $records[$path] = self::describe_silently($output);
                continue;
            }
            $this->attachment->manifest->note_extra_size(
                wp_basename($path),
                $output,
                isset($this->files[$path]) ? strlen($this->files[$path]) : null,
            );
            $records[$path] = $this->describe($output);
        }
        ExtraSizeCommit::record($this->attachment, $this->plan->extra_sizes, $records);
    }

    /**
     * `sub_size()` fires `image_make_intermediate_size`, on which watermarkers act. It is skipped for a file that has
     * the watermark already, which would get it twice.
     *
     * @return SubSize
     */
    private function describe(Output $output): array
    {
        $is_marked = in_array($output->path, [...$this->derived, ...$this->kept], true);

        return $is_marked ? self::describe_silently($output) : $output->sub_size();
    }

    /** @return SubSize */
    private static function describe_silently(Output $output): array
    {
        return [
            'file' => wp_basename($output->path),
            'width' => $output->framing->width,
            'height' => $output->framing->height,
            'mime-type' => $output->encoding['format'],
            'filesize' => Files::size($output->path) ?? 0,
        ];
    }

    /** @throws Exception */
    private function record_rewrites(): void
    {
        $manifest = $this->attachment->manifest;
        foreach ([
            ...$this->kept,
            ...array_intersect($this->derived, array_keys($this->plan->core->outputs())),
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
            $manifest->distrust_copies(wp_basename($path));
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
        array_map($attachment->manifest->save(...), [$attachment->id, ...$attachment->sharers]);
    }
}
