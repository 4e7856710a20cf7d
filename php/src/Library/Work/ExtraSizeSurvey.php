<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Closure;
use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Library\Planning\CoreFacts;
use Ferrotype\Plugin\Library\Planning\CorePlan;
use Ferrotype\Plugin\Library\Planning\ExtraSizeCandidate;
use Ferrotype\Plugin\Library\Planning\ExtraSizeFacts;
use Ferrotype\Plugin\Library\Planning\ExtraSizePlanner;
use Ferrotype\Plugin\Library\Planning\FileFacts;
use Ferrotype\Plugin\Library\Planning\PlannedExtraSize;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Covers;
use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Library\Records\MissingSize;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Settings;

/**
 * The part of a survey that finds the extra sizes that an attachment has, and those that it should have: the ones
 * that pages have asked for, and the widths that the engine adds between core's.
 *
 * @phpstan-import-type ExtraSize from Manifest
 * @phpstan-import-type Point from FocalPoint
 * @phpstan-import-type Widths from Manifest
 *
 * @internal
 */
final class ExtraSizeSurvey
{
    /** A file this wide has all the detail that the search for the subject looks at. */
    private const SUBJECT_WIDTH = 200;

    /** Wider files are too heavy to make on a guess. A page that can use one asks for a fitted copy. */
    private const MAX_WIDTH = 1024;

    /** @var array<int, ImageFile> */
    private readonly array $covers;

    /** @param Closure(ImageFile): FileFacts $facts_of */
    public function __construct(
        private readonly Attachment $attachment,
        private readonly Editor $editor,
        private readonly Closure $facts_of,
    ) {
        $this->covers = Covers::all($attachment);
    }

    /** @throws Exception */
    public function facts(CoreFacts $core, CorePlan $coming): ExtraSizeFacts
    {
        $attachment = $this->attachment;
        $before = $attachment->manifest->extra_sizes_of($attachment->full());
        $records = Covers::still_covered($attachment, $before['files'] ?? []);
        [$known, $stale, $candidates] = [[], $this->stale($records), null];
        foreach ($records as $record) {
            $known[] = [$record, ($this->facts_of)(new ImageFile($attachment->directory, $record['entry']))];
        }
        [$widths, $subject] = [$before['widths'] ?? ExtraSizeFacts::NO_WIDTHS, $before['subject'] ?? null];
        $covers = $core->scope->names === [] && $this->can_have_any()
            ? array_map(static fn(ImageFile $image): string => $image->path, $this->covers)
            : null;
        if ($covers !== null && !ExtraSizePlanner::must_wait($covers, $core, $coming)) {
            $widths = $this->widths($widths);
            [$candidates, $subject] = $this->candidates($known, $widths['added'], $subject);
        }

        return new ExtraSizeFacts($known, $stale, $candidates, $covers, $widths, $subject);
    }

    private function can_have_any(): bool
    {
        [$full, $shown] = [$this->attachment->full(), $this->editor->dimensions()];

        return (
            !$this->editor->input_file()->header['animated']
            && wp_image_matches_ratio($full->width, $full->height, $shown['width'], $shown['height'])
            && Settings::current()->makes_extra_sizes()
            && Offloading::can_publish($this->attachment)
        );
    }

    /**
     * @param list<ExtraSize> $still_covered
     * @return list<string>
     */
    private function stale(array $still_covered): array
    {
        [$attachment, $manifest, $full] = [$this->attachment, $this->attachment->manifest, $this->attachment->full()];
        $stored = $manifest->extra_sizes;
        // Those of the picture before an edit stay, for when it is restored.
        if (
            $stored === null
            || $stored['file'] !== $full->file && in_array($stored['file'], $attachment->backup_files(), true)
        ) {
            return [];
        }
        $stale = [];
        foreach ($stored['files'] as $record) {
            $is_overruled =
                !in_array($record, $still_covered, true)
                && Rewrites::has($attachment, Covers::of($attachment, $manifest->framing_of($record)));
            $stale[] = $is_overruled || $manifest->extra_sizes_of($full) === null ? $record['entry']['file'] : null;
        }

        return array_values(array_filter($stale));
    }

    /**
     * A choice holds while core's widths do, so that a new quality setting does not rename files.
     *
     * @param Widths $before
     * @return Widths
     */
    private function widths(array $before): array
    {
        $settings = Settings::current();
        if (!$settings->extra_widths || $settings->excludes_file(Attachment::attached_file($this->attachment->id))) {
            return ExtraSizeFacts::NO_WIDTHS;
        }
        $between = array_keys($this->covers);
        if ($before['between'] === $between) {
            return $before;
        }
        $files = array_map(static fn(ImageFile $image): array => [$image->width, $image->bytes()], $this->covers);

        return [
            'between' => $between,
            'added' => Engines::current()->widths_between(array_values($files), self::MAX_WIDTH),
        ];
    }

    /**
     * @param list<array{ExtraSize, FileFacts}> $known
     * @param list<int> $added_widths
     * @param Point|null $subject
     * @return array{list<ExtraSizeCandidate>, ?Point} With the subject, which is looked for once a crop needs it.
     * @throws Exception
     */
    private function candidates(array $known, array $added_widths, ?array $subject): array
    {
        [$asked, $candidates] = [[], []];
        foreach ($added_widths as $width) {
            $asked["{$width} "] = [new MissingSize($width), null];
        }
        foreach ([$this->attachment->id, ...$this->attachment->sharers] as $id) {
            foreach (MissingSizes::extra_sizes($id) as $size) {
                $point = match ($size->crop) {
                    'focal' => FocalPoint::of($id),
                    'auto' => $subject ??= $this->find_subject(),
                    default => null,
                };
                $asked["{$size->key()} " . implode(',', $point ?? [])] = [$size, $point];
            }
        }
        foreach ($asked as [$size, $point]) {
            if ($size->fits($this->attachment->full()) && ($size->crop !== '' || !isset($this->covers[$size->width]))) {
                $candidates[] = $this->candidate($known, $size, $point);
            }
        }

        return [$candidates, $subject];
    }

    /**
     * @param list<array{ExtraSize, FileFacts}> $known
     * @param Point|null $point
     */
    private function candidate(array $known, MissingSize $size, ?array $point): ExtraSizeCandidate
    {
        [$attachment, $existing] = [$this->attachment, null];
        $framing = $size->framing($attachment->full(), $point);
        $cover = Covers::among($this->covers, $framing) ?? $attachment->full();
        // The mark keeps the name apart from core's, and changes with the crop, so that no cache serves the old one.
        $output = $this->editor->plan_framing($framing)->marked($framing->mark());
        foreach ($known as [$record, $file]) {
            $own = [$record['entry']['width'], $record['entry']['height'], $record['crop'], $record['point']];
            if ($own === [$framing->width, $framing->height, $size->crop, $point]) {
                $image = new ImageFile($attachment->directory, $record['entry']);
                $existing ??= [
                    'record' => $record,
                    'file' => $file,
                    'is_whole' => $attachment->has_whole($image->file, $image->recorded_bytes()),
                    'is_rewritten' => $file->presence->is_on_disk() && Rewrites::has($attachment, $image),
                ];
            }
        }

        return new ExtraSizeCandidate(
            new PlannedExtraSize($output, $size->crop, $point),
            $cover->path,
            $existing,
            Rewrites::is_out_of_reach($attachment, $cover),
        );
    }

    /**
     * @return Point
     * @throws Exception
     */
    private function find_subject(): array
    {
        $small = Covers::among($this->covers, new Framing(self::SUBJECT_WIDTH, 1));
        $file = $small?->exists() === true ? InputFile::open($small->path) : $this->editor->input_file();
        [$x, $y] = $file->input()->find_subject();

        return [round($x, 3), round($y, 3)];
    }
}
