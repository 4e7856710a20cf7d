<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Exception;
use Ferrotype\ImageException;
use Ferrotype\Internal\Source;
use Ferrotype\Plugin\Editor\Target;
use Ferrotype\Plugin\Storage\Records;

/**
 * Stores what a plan rendered: the files first, then the manifest, then the metadata.
 * Wherever it is cut short, every file that a record names is there and whole.
 *
 * @phpstan-import-type Failure from Source
 * @phpstan-import-type Rendered from Source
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
        $siblings = new SiblingCommit($this->attachment);
        $declined = array_diff($this->kept, array_keys($this->plan->core_targets()));
        foreach ($this->plan->siblings as $sibling) {
            $output = array_shift($outputs) ?? '';
            if (!in_array($sibling->counterpart, $declined, true)) {
                $this->writes += $siblings->take($sibling, $output, $this->files[$sibling->counterpart] ?? null);
            }
        }
        Offloading::write($this->attachment, $this->writes);

        $before = $this->attachment->manifest->sibling_files();
        $siblings->withdraw_dropped();
        $this->record_sizes();
        $this->record_extras();
        $siblings->record();
        if ($this->plan->needs_appearance) {
            Appearance::record(
                $this->attachment,
                $this->plan->editor->picture(),
                $rendered['transparent'] ? null : array_shift($outputs),
            );
        }
        Offloading::publish($this->attachment, array_keys($this->writes));
        Saving::save($this->attachment);
        Deletion::delete_files(
            $this->attachment,
            array_values(array_diff($before, $this->attachment->manifest->sibling_files())),
        );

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
}
