<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;

/**
 * The facts about the files that WordPress itself lists: the attached file and the sub-sizes.
 *
 * @internal
 */
final class CoreFacts
{
    /**
     * @param array<array-key, FileFacts> $sub_sizes Those in the metadata, by name.
     * @param array<array-key, RegisteredSize> $registered Those that this picture is large enough for, by name.
     * @param bool $is_in_bucket_only An offloader has removed the files, so one that is not on the disk is not lost.
     * @param list<string> $taken_paths Paths known to be other attachments' originals.
     * @mago-expect lint:excessive-parameter-list
     */
    public function __construct(
        public readonly Scope $scope,
        public readonly FullFacts $full,
        public readonly array $sub_sizes = [],
        public readonly array $registered = [],
        public readonly bool $is_in_bucket_only = false,
        public readonly array $taken_paths = [],
    ) {}

    public function is_on_disk(string $path): bool
    {
        $files = array_column([$this->full->file, ...array_values($this->sub_sizes)], null, 'path');

        return isset($files[$path]) && $files[$path]->presence->is_on_disk();
    }

    /** Where `cat-300x200.jpg` is somebody's original, the output becomes `cat-size-300x200.jpg`, as in the editor. */
    public function at_free_path(Output $output): Output
    {
        return in_array($output->path, $this->taken_paths, true)
            ? $this->at_free_path($output->marked('size'))
            : $output;
    }
}
