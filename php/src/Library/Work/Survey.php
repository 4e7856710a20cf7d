<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\LargestSize;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Library\Planning\CopyFacts;
use Ferrotype\Plugin\Library\Planning\CoreFacts;
use Ferrotype\Plugin\Library\Planning\CorePlanner;
use Ferrotype\Plugin\Library\Planning\Facts;
use Ferrotype\Plugin\Library\Planning\FileFacts;
use Ferrotype\Plugin\Library\Planning\FullFacts;
use Ferrotype\Plugin\Library\Planning\Presence;
use Ferrotype\Plugin\Library\Planning\RegisteredSize;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Fitting;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * Gathers the facts for a plan from WordPress, the disk and the engine. It changes no record.
 *
 * @internal
 */
final class Survey
{
    private readonly bool $is_in_bucket_only;

    /** @var list<string> */
    private readonly array $copy_types;

    private readonly Settings $settings;

    /** @throws Exception */
    public function __construct(
        private readonly Attachment $attachment,
        private readonly Editor $editor,
    ) {
        $settings = Settings::current()->for_picture($editor->input_file()->header['animated']);
        $this->settings = $settings;
        $types = $settings->excludes_file(Attachment::attached_file($attachment->id)) ? [] : $settings->local_formats();
        $this->copy_types = $types !== [] && Offloading::can_publish($attachment) ? $types : [];
        $this->is_in_bucket_only = Offloading::has_taken($attachment);
    }

    /**
     * @param list<string> $taken_paths Paths known to be other attachments' originals.
     * @throws Exception
     */
    public function facts(Scope $scope, array $taken_paths): Facts
    {
        [$attachment, $input] = [$this->attachment, $this->editor->input_file()];
        $full = new FullFacts(
            $this->file($attachment->full()),
            $attachment->original_file(),
            $attachment->is_edited() ? null : $this->full_output($scope),
            $input->header['orientation'] !== 1,
        );
        $sub_sizes = array_map($this->file(...), $attachment->sizes());
        $core = new CoreFacts($scope, $full, $sub_sizes, $this->registered(), $this->is_in_bucket_only, $taken_paths);
        // The remaining facts can take a decode, and would be of no use where core's files are about to change.
        $coming = CorePlanner::plan($core);
        $extra_sizes = (new ExtraSizeSurvey($attachment, $this->editor, $this->file(...)))->facts($core, $coming);
        $copies = new CopyFacts(
            $this->copy_types,
            Settings::current()->quality,
            ['path' => $input->path, 'size' => new Framing(...$this->editor->dimensions())],
            $input->header['animated'],
            $input->header['gain_map'] && !$this->settings->hdr_copies,
            fittings: $this->fittings(),
        );

        return new Facts(
            $core,
            $extra_sizes,
            $copies,
            $attachment->manifest->placeholder_of($attachment->full()) !== null,
        );
    }

    private function file(ImageFile $image): FileFacts
    {
        return new FileFacts(
            $image->file,
            $image->path,
            new Framing($image->width, $image->height),
            $image->mime_type,
            $this->presence($image),
            $this->attachment->manifest->sizes[$image->file] ?? null,
            $image->edit_mark(),
            $this->copy_types === [] ? [] : $this->copies($image),
        );
    }

    private function presence(ImageFile $image): Presence
    {
        [$attachment, $manifest] = [$this->attachment, $this->attachment->manifest];
        $was_seen = isset($manifest->sizes[$image->file]['made_bytes']) || isset($manifest->copies[$image->file]);
        $can_be_lost = $was_seen && !$this->is_in_bucket_only;
        if ($image->exists()) {
            $is_unreadable = $can_be_lost && !$attachment->has_file($image->file) && $manifest->vouches_for($image);

            return $is_unreadable ? Presence::Unreadable : Presence::There;
        }

        return match (true) {
            $can_be_lost => Presence::Lost,
            $this->is_in_bucket_only && Rewrites::is_out_of_reach($attachment, $image) => Presence::OutOfReach,
            default => Presence::Absent,
        };
    }

    /** @return array<array-key, int|null> */
    private function copies(ImageFile $image): array
    {
        $foreign = array_filter(
            Metadata::foreign_sources($image, $this->attachment),
            static fn(mixed $record): bool => $record !== null,
        );
        $copies = array_fill_keys(array_keys($foreign), null);
        foreach (array_diff_key($this->attachment->manifest->copies_of($image), $foreign) as $key => $copy) {
            if ($copy['file'] === null || $this->attachment->has_whole($copy['file'], $copy['filesize'])) {
                $copies[$key] = $copy['quality'];
            }
        }

        return $copies;
    }

    /**
     * Those that pages have asked for, and those that are there: until they are pruned, they have to stay true.
     *
     * @return array<string, array<string, Fitting>>
     */
    private function fittings(): array
    {
        [$attachment, $settings] = [$this->attachment, $this->settings];
        $fittings = MissingSizes::copies($attachment->id, ...$attachment->sharers);
        foreach ($attachment->image_files() as $image) {
            $keys = array_keys($attachment->manifest->copies[$image->file] ?? []);
            foreach (array_filter(array_map(Fitting::from_key(...), $keys)) as $fitting) {
                $fittings["{$image->width}x{$image->height}"][$fitting->key()] = $fitting;
            }
        }
        $is_allowed = static fn(Fitting $fitting): bool => $fitting->is_allowed_by($settings);

        return array_map(static fn(array $of_size): array => array_filter($of_size, $is_allowed), $fittings);
    }

    private function full_output(Scope $scope): ?Output
    {
        $full = $this->attachment->full();
        if ($this->attachment->original_file() === null) {
            // Other plugins take the threshold's filter to mean that sizes are being made.
            return $scope->sizes && $scope->includes('full') ? $this->first_full_output() : null;
        }

        if ($this->attachment->input_path() === $full->path) {
            return null;
        }
        // Posts link to this file and give its dimensions, so it follows a new threshold only when forced, and in place.
        $follows =
            $scope->force
            && $scope->sizes
            && $scope->includes('full')
            && !$this->editor->input_file()->header['animated'];
        $framing = $follows
            ? $this->scaled() ?? new Framing(...$this->editor->dimensions())
            : new Framing($full->width, $full->height);

        return $this->editor->plan_framing($framing, $full->path);
    }

    private function scaled(): ?Framing
    {
        return LargestSize::framing($this->editor, $this->attachment->input_path(), $this->attachment->id);
    }

    /** The `-scaled` or `-rotated` file that core would make of a new upload. */
    private function first_full_output(): ?Output
    {
        [$editor, $header, $scaled] = [$this->editor, $this->editor->input_file()->header, $this->scaled()];
        if ($header['animated'] || $scaled === null && $header['orientation'] === 1) {
            return null;
        }
        $path = $editor->generate_filename($scaled === null ? 'rotated' : 'scaled');

        return $editor->plan_framing($scaled ?? new Framing(...$editor->dimensions()), $path);
    }

    /** @return array<array-key, RegisteredSize> */
    private function registered(): array
    {
        [$attachment, $on_record, $registered] = [$this->attachment, $this->attachment->sizes(), []];
        $sizes = Records::map(apply_filters(
            'intermediate_image_sizes_advanced',
            wp_get_registered_image_subsizes(),
            $attachment->metadata,
            $attachment->id,
        ));
        foreach ($this->editor->plan_sizes($sizes) as $name => $output) {
            $image = $on_record[$name] ?? null;
            $registered[$name] = new RegisteredSize(
                $output,
                is_missing: $image === null && MissingSizes::has_sub_size($attachment->id, $name),
                has_focus: isset(Records::map($sizes[$name] ?? null)['focus']),
                as_recorded: $image === null ? null : $this->as_recorded($output->framing, $image),
                renamed: $this->renamed($output),
            );
        }

        return $registered;
    }

    private function as_recorded(Framing $framing, ImageFile $image): ?Output
    {
        $is_same = [$framing->width, $framing->height] === [$image->width, $image->height];

        return !$is_same && $framing->is_about($image->width, $image->height)
            ? $this->editor->plan_framing(new Framing($image->width, $image->height, $framing->part))
            : null;
    }

    /** Converted to WebP, a size of `cat.jpg` would have the name of one of `cat.webp`'s. */
    private function renamed(Output $output): ?Output
    {
        [$attachment, $input] = [$this->attachment, $this->editor->input_file()->path];
        $namesake = preg_replace('/\w+$/', pathinfo($output->path, PATHINFO_EXTENSION), wp_basename($input));
        $is_taken =
            $namesake !== null
            && $namesake !== wp_basename($input)
            && Files::size($attachment->path($namesake)) !== null
            && !in_array(
                $namesake,
                [...array_keys($attachment->image_files()), ...$attachment->manifest->files()],
                true,
            );

        return $is_taken ? $output->marked(pathinfo($input, PATHINFO_EXTENSION)) : null;
    }
}
