<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Exception;
use Ferrotype\Internal\Source;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\Picture;
use Ferrotype\Plugin\Editor\Target;
use Ferrotype\Plugin\Storage\Files;

/**
 * What an attachment lacks. Making a plan writes nothing.
 *
 * @phpstan-import-type Request from Source
 * @phpstan-import-type Counterpart from Source
 *
 * @internal
 */
final class Plan
{
    public readonly Editor $editor;

    /** @var array<array-key, Target> What each registered size should be, by name, whether or not it is made now. */
    public array $wanted = [];

    /** A new attached file. */
    public ?Target $full = null;

    /** @var array<array-key, Target> The sizes to make, by name. */
    public array $sizes = [];

    public readonly ExtraPlanner $extras;

    /** @var list<Sibling> */
    public array $siblings = [];

    public bool $needs_appearance = false;

    /** @throws Exception */
    public function __construct(
        public readonly Attachment $attachment,
        public readonly Scope $scope,
    ) {
        $this->editor = Editor::upright(self::picture($attachment), $attachment->source_path());
        $this->full = FullPlanner::plan($this);
        SizePlanner::fill($this);
        $this->extras = new ExtraPlanner($this);
        $this->needs_appearance =
            $this->full !== null
            || $scope->redoes(is_up_to_date: true)
            || $attachment->manifest->appearance_of($attachment->full()) === null;
        $this->siblings = SiblingPlanner::plan($this);
    }

    /** @return array<string, Target> By path, since sizes can share a file. */
    public function targets(): array
    {
        return $this->core_targets() + array_column(array_column($this->extras->new, 'target'), null, 'path');
    }

    /** @return array<string, Target> Those for the attached file and the sizes. */
    public function core_targets(): array
    {
        return array_column(
            [...($this->full === null ? [] : [$this->full]), ...array_values($this->sizes)],
            null,
            'path',
        );
    }

    /** @return list<string> The names of the files to make. */
    public function files(): array
    {
        return [
            ...array_map(wp_basename(...), array_keys($this->targets())),
            ...array_map(static fn(Sibling $sibling): string => $sibling->name(), $this->siblings),
        ];
    }

    public function needs_rendering(): bool
    {
        return $this->needs_appearance || $this->files() !== [];
    }

    /**
     * The targets, then the siblings, then the placeholder.
     *
     * @return list<Request>
     * @throws Exception
     */
    public function requests(): array
    {
        $requests = [];
        foreach ($this->targets() as $target) {
            $requests[] = ['counterpart' => $this->counterpart_of($target)] + $target->request();
        }
        foreach ($this->siblings as $sibling) {
            $requests[] = [
                'steps' => $this->editor->steps_to($sibling->framing),
                'output' => ['file' => $sibling->encoding()],
                'counterpart' => $this->counterpart($sibling->counterpart, $sibling->framing),
            ];
        }

        return $this->needs_appearance ? [...$requests, Appearance::request($this->editor)] : $requests;
    }

    /** @throws Exception */
    private static function picture(Attachment $attachment): Picture
    {
        $path = Offloading::readable_source($attachment);
        $file = ['file' => wp_basename($path), 'filesize' => Files::size($attachment->path($path))];
        $known = $attachment->manifest->source;
        if ($known !== null && $file['filesize'] !== null && ($file + $known) === $known) {
            return new Picture($path, $known['header']);
        }
        $picture = Picture::open($path);
        if ($known !== null && $known['file'] === $file['file'] && $known['hash'] !== $picture->hash) {
            $attachment->manifest->outdate();
        }
        $attachment->manifest->source = $file + ['header' => $picture->header, 'hash' => $picture->hash];

        return $picture;
    }

    /**
     * An extra file must not be the one that lacks a watermark.
     *
     * @return Counterpart|null
     * @throws Exception
     */
    private function counterpart_of(Target $target): ?array
    {
        if (isset($this->core_targets()[$target->path])) {
            return $this->counterpart($target->path, $target->framing);
        }
        foreach ($this->extras->new as $extra) {
            $other = $extra->target->path === $target->path ? $extra->neighbour : null;
            if ($other !== null) {
                return $this->counterpart($other->path, new Framing($other->width, $other->height));
            }
        }

        return null;
    }

    /**
     * A file that someone may have cropped by hand or watermarked, and what it would show if they had not.
     *
     * @return Counterpart|null
     * @throws Exception
     */
    private function counterpart(string $path, Framing $framing): ?array
    {
        $manifest = $this->attachment->manifest;
        $entry = $this->attachment->entries()[wp_basename($path)] ?? null;
        if ($entry === null || $path === $this->editor->picture()->path) {
            return null;
        }
        // A size from before the last edit, or a thumbnail that was edited alone, is ours but not of this source.
        $is_of_source = $entry->edit_mark() === $this->attachment->full()->edit_mark();
        if ($is_of_source && $manifest->vouches_for($entry) || !$entry->exists()) {
            return null;
        }
        $before = new Framing(
            $framing->width,
            $framing->height,
            $manifest->sizes[$entry->file]['part'] ?? $framing->part,
        );

        return ['bytes' => Files::read($path), 'steps' => $this->editor->steps_to($before)];
    }
}
