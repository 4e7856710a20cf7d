<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Planning\Plan;
use Ferrotype\Plugin\Library\Planning\Planner;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Owners;
use Ferrotype\Plugin\Storage\Records;

/**
 * One round of work on one attachment: its plan, with the records and the editor that carrying it out takes.
 *
 * @phpstan-import-type Request from Input
 *
 * @internal
 */
final class Task
{
    private function __construct(
        public readonly Attachment $attachment,
        public readonly Editor $editor,
        public readonly Plan $plan,
    ) {}

    /**
     * Brings the manifest up to date in memory, gathers the facts and plans. It writes nothing.
     *
     * @throws Exception
     */
    public static function prepare(Attachment $attachment, Scope $scope): self
    {
        Rewrites::note($attachment);
        $editor = Editor::upright(self::open_input($attachment), $attachment->input_path());
        // Asking whether a path is somebody's original takes a slow query, so only the paths that a plan would newly
        // take are asked about. Hardly ever is one taken, and then the plan is made again with that fact.
        $taken = [];
        do {
            $plan = Planner::plan((new Survey($attachment, $editor))->facts($scope, $taken));
            $on_disk = array_filter($plan->new_paths(), static fn(string $path): bool => Files::size($path) !== null);
            $found = array_diff(Owners::uploads_among(array_values($on_disk)), $taken);
            $taken = [...$taken, ...array_values($found)];
        } while ($found !== []);
        foreach ($plan->core->assumed as $file => $output) {
            $attachment->manifest->note_size($file, $output, null);
        }

        return new self($attachment, $editor, $plan);
    }

    /** @return list<string> The names of the files to make. */
    public function files(): array
    {
        return [
            ...array_map(wp_basename(...), array_keys($this->plan->outputs())),
            ...array_map(CopyCommit::name(...), $this->plan->copies),
        ];
    }

    /**
     * For the engine: the outputs, then the copies, then the placeholder.
     *
     * @return list<Request>
     * @throws Exception
     */
    public function requests(): array
    {
        [$requests, $base_files] = [[], new BaseFiles($this)];
        foreach ($this->plan->outputs() as $output) {
            $requests[] = ['counterpart' => $base_files->of($output->path, $output->framing)] + $output->request();
        }
        foreach ($this->plan->copies as $copy) {
            $base_file = $base_files->of($copy->base_file, $copy->framing);
            $requests[] = [
                'steps' => $this->editor->steps_to($copy->own_framing()),
                'output' => ['file' => [
                    'format' => $copy->mime_type,
                    'quality' => $copy->quality,
                    'sibling' => true,
                    'animated' => $this->editor->input_file()->header['animated'],
                    'scored_for' => $copy->fitting?->is_dense === true ? 'dense' : 'all',
                    'fitted' => $copy->fitting !== null,
                    'keep_metadata' => !Records::flag(apply_filters('image_strip_meta', true)),
                ]],
                // Without a part, a copy that is made from its base file would get that file's width.
                'counterpart' =>
                    $base_file === null || $copy->fitting === null
                        ? $base_file
                        : $base_file + ['part' => Framing::WHOLE],
            ];
        }
        if ($this->plan->needs_placeholder) {
            $requests[] = ['counterpart' => $base_files->of_placeholder()] + Placeholder::request($this->editor);
        }

        return $requests;
    }

    /**
     * The file is read only if the manifest does not know its header.
     *
     * @throws Exception
     */
    private static function open_input(Attachment $attachment): InputFile
    {
        $path = Offloading::readable_input($attachment);
        $file = ['file' => wp_basename($path), 'filesize' => Files::size($attachment->path($path))];
        $known = $attachment->manifest->input;
        if ($file['filesize'] === null && Offloading::is_yet_to_fetch($attachment, $file['file'])) {
            $file['filesize'] = $known['filesize'] ?? null;
        }
        // The first release noted PNG for any file that it had to leave to GD or Imagick.
        $is_named_right =
            ($known['header']['mime_type'] ?? null) !== 'image/png' || wp_check_filetype($path)['type'] === 'image/png';
        if ($known !== null && $is_named_right && $file['filesize'] !== null && ($file + $known) === $known) {
            return new InputFile($path, $known['header']);
        }
        $input = InputFile::open($path);
        if ($known !== null && $known['file'] === $file['file'] && $known['hash'] !== $input->hash) {
            $attachment->manifest->outdate();
        }
        $attachment->manifest->input = $file + ['header' => $input->header, 'hash' => $input->hash];

        return $input;
    }
}
