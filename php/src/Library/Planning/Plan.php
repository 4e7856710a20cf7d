<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Library\Work\BaseFiles;
use Ferrotype\Plugin\Library\Work\Placeholder;
use Ferrotype\Plugin\Storage\Files;

/**
 * What an attachment lacks. Making a plan writes nothing.
 *
 * @phpstan-import-type Request from Input
 *
 * @internal
 */
final class Plan
{
    public readonly Editor $editor;

    /** @var array<array-key, Output> What each registered size should be, by name, whether or not it is made now. */
    public array $wanted = [];

    /** A new attached file. */
    public ?Output $full = null;

    /** @var array<array-key, Output> The sizes to make, by name. */
    public array $sizes = [];

    public readonly ExtraSizePlanner $extras;

    /** @var list<PlannedCopy> */
    public array $siblings = [];

    public bool $needs_appearance = false;

    /** @throws Exception */
    public function __construct(
        public readonly Attachment $attachment,
        public readonly Scope $scope,
    ) {
        Rewrites::note($attachment);
        $this->editor = Editor::upright(self::picture($attachment), $attachment->source_path());
        $this->full = FullPlanner::plan($this);
        SubSizePlanner::fill($this);
        $this->extras = new ExtraSizePlanner($this);
        $this->needs_appearance =
            $this->full !== null
            || $scope->redoes(is_up_to_date: true)
            || $attachment->manifest->appearance_of($attachment->full()) === null;
        $this->siblings = CopyPlanner::plan($this);
    }

    /** @return array<string, Output> By path, since sizes can share a file. */
    public function targets(): array
    {
        return $this->core_targets() + array_column(array_column($this->extras->new, 'target'), null, 'path');
    }

    /** @return array<string, Output> Those for the attached file and the sizes. */
    public function core_targets(): array
    {
        return array_column(
            [...($this->full === null ? [] : [$this->full]), ...array_values($this->sizes)],
            null,
            'path',
        );
    }

    /** @return array<string, Output> */
    public function sizes_by_path(): array
    {
        return array_column($this->sizes, null, 'path');
    }

    /** @return list<string> The names of the files to make. */
    public function files(): array
    {
        return [
            ...array_map(wp_basename(...), array_keys($this->targets())),
            ...array_map(static fn(PlannedCopy $sibling): string => $sibling->name(), $this->siblings),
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
        [$requests, $counterparts] = [[], new BaseFiles($this)];
        foreach ($this->targets() as $target) {
            $requests[] = ['counterpart' => $counterparts->of($target->path, $target->framing)] + $target->request();
        }
        foreach ($this->siblings as $sibling) {
            $requests[] = [
                'steps' => $this->editor->steps_to($sibling->framing),
                'output' => ['file' => $sibling->encoding()],
                'counterpart' => $counterparts->of($sibling->counterpart, $sibling->framing),
            ];
        }

        if ($this->needs_appearance) {
            $requests[] = ['counterpart' => $counterparts->of_placeholder()] + Placeholder::request($this->editor);
        }

        return $requests;
    }

    /** @throws Exception */
    private static function picture(Attachment $attachment): InputFile
    {
        $path = Offloading::readable_source($attachment);
        $file = ['file' => wp_basename($path), 'filesize' => Files::size($attachment->path($path))];
        $known = $attachment->manifest->source;
        // The first release noted PNG for any file that it had to leave to GD or Imagick.
        $is_named_right =
            ($known['header']['mime_type'] ?? null) !== 'image/png' || wp_check_filetype($path)['type'] === 'image/png';
        if ($known !== null && $is_named_right && $file['filesize'] !== null && ($file + $known) === $known) {
            return new InputFile($path, $known['header']);
        }
        $picture = InputFile::open($path);
        if ($known !== null && $known['file'] === $file['file'] && $known['hash'] !== $picture->hash) {
            $attachment->manifest->outdate();
        }
        $attachment->manifest->source = $file + ['header' => $picture->header, 'hash' => $picture->hash];

        return $picture;
    }
}
