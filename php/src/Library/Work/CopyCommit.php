<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Exception;
use Ferrotype\FileException;
use Ferrotype\ImageException;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Planning\PlannedCopy;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Saving;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Owners;

/**
 * The part of a commit that names and records modern copies.
 *
 * @phpstan-import-type Failure from Input
 *
 * @internal
 */
final class CopyCommit
{
    /** @var list<array{PlannedCopy, ?string, int}> With its name and size, if it was worth keeping. */
    private array $taken = [];

    public function __construct(
        private readonly Attachment $attachment,
    ) {}

    /**
     * @param string|Failure $output
     * @param string|null $counterpart Its new bytes, if it is being made too.
     * @return array<string, string> The file to write, by path, if there is one.
     * @throws Exception
     */
    public function take(PlannedCopy $sibling, string|array $output, ?string $counterpart): array
    {
        if (is_array($output) && !$output['is_limit']) {
            throw new ImageException($output['error']);
        }
        $to_beat = $counterpart === null ? $this->entry_of($sibling)->bytes() : strlen($counterpart);
        if (is_array($output) || strlen($output) >= $to_beat) {
            $this->taken[] = [$sibling, null, 0];

            return [];
        }
        $name = $this->free_name($sibling, $output);
        $this->taken[] = [$sibling, $name, strlen($output)];

        return [$this->attachment->path($name) => $output];
    }

    /**
     * Takes siblings that are no longer worth having out of the metadata while the manifest still lists them.
     * Afterwards they would pass for another plugin's, and stay there.
     *
     * @throws Exception
     */
    public function withdraw_dropped(): void
    {
        $manifest = $this->attachment->manifest;
        $before = $manifest->siblings;
        foreach ($this->taken as [$sibling, $name]) {
            $file = wp_basename($sibling->counterpart);
            $known = $before[$file][$sibling->mime_type] ?? null;
            if ($name === null && isset($known['file'])) {
                $manifest->siblings[$file][$sibling->mime_type] = ['stamp' => ImageFile::NEVER] + $known;
            }
        }
        if ($manifest->siblings !== $before) {
            Saving::save($this->attachment);
            $this->attachment->metadata = Metadata::with_ours($this->attachment);
        }
    }

    public function record(): void
    {
        [$manifest, $entries] = [$this->attachment->manifest, $this->attachment->entries()];
        foreach ($this->taken as [$sibling, $name, $bytes]) {
            $entry = $this->entry_of($sibling);
            $manifest->siblings[$entry->file][$sibling->mime_type] = [
                'stamp' => $entry->stamp(),
                'quality' => $sibling->quality,
                'file' => $name,
                'filesize' => $bytes,
            ];
        }
        // Records of version 1 lack the hash.
        foreach ($entries as $file => $entry) {
            foreach ($manifest->siblings_of($entry) as $type => $known) {
                $known['stamp'] = $entry->restamp($known['stamp']);
                $manifest->siblings[$file][$type] = $known;
            }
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

    /** The file that a sibling stands for. A twin's crop around its own focal point is not among our entries. */
    private function entry_of(PlannedCopy $sibling): ImageFile
    {
        return (
            $this->attachment->entries()[wp_basename($sibling->counterpart)] ?? new ImageFile(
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
    private function free_name(PlannedCopy $sibling, string $bytes): string
    {
        $known = $this->attachment->manifest->siblings[wp_basename($sibling->counterpart)][$sibling->mime_type] ?? null;
        $own = $known['file'] ?? null;
        // Our file may have been lost, and its name given to an upload.
        if (
            $own !== null
            && !in_array(Files::size($this->attachment->path($own)), [null, $known['filesize'] ?? 0], true)
        ) {
            $own = Owners::uploads_among([$this->attachment->path($own)]) === [] ? $own : null;
        }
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
}
