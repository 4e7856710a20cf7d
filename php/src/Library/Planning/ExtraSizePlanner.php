<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Clashes;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\InputFile;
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
 * Decides which extra files an attachment keeps and which have to be made: those that pages want, and added widths.
 *
 * @phpstan-import-type Point from FocalPoint
 * @phpstan-import-type ExtraFile from Manifest
 * @phpstan-import-type SubSize from \Ferrotype\Plugin\Editor\Output
 * @phpstan-import-type Widths from Manifest
 *
 * @internal
 */
final class ExtraSizePlanner
{
    /** A file this wide has all the detail that the search for the subject looks at. */
    private const SUBJECT_WIDTH = 200;

    /** @var list<ExtraFile> */
    public array $kept;

    /** @var list<PlannedExtraSize> Several may come to one file. */
    public array $new = [];

    /** Extra files can be planned only once this plan's sizes are made. */
    public bool $needs_second_round = false;

    /** @var list<ExtraFile> */
    private readonly array $known;

    /** @var list<string> The files that show what the attachment no longer does, and not because of an edit. */
    public readonly array $stale;

    /** @var Widths */
    private array $widths;

    /** @var Point|null */
    private ?array $subject;

    /** @throws Exception */
    public function __construct(Plan $plan)
    {
        [$full, $shown] = [$plan->attachment->full(), $plan->editor->dimensions()];
        $before = $plan->attachment->manifest->extras_of($full);
        $this->known = Covers::still_covered($plan->attachment, $before['files'] ?? []);
        $this->stale = $this->find_stale($plan->attachment);
        $this->kept = $this->known;
        $this->widths = $before['widths'] ?? WidthPlanner::NONE;
        $this->subject = $before['subject'] ?? null;
        if (
            $plan->scope->names === []
            && !$plan->editor->input_file()->header['animated']
            && wp_image_matches_ratio($full->width, $full->height, $shown['width'], $shown['height'])
            && Settings::current()->makes_extra_sizes()
            && Offloading::can_publish($plan->attachment)
        ) {
            $core = new WidthPlanner($plan);
            $this->needs_second_round = $core->must_wait();
            if (!$this->needs_second_round) {
                $this->kept = [];
                $this->plan_all($plan, $core);
            }
        }
    }

    public function new_at(string $path): ?PlannedExtraSize
    {
        return (
            array_values(array_filter(
                $this->new,
                static fn(PlannedExtraSize $extra): bool => $extra->target->path === $path,
            ))[0] ?? null
        );
    }

    /**
     * Brings the manifest up to date, once the files are written and the attached file is recorded.
     *
     * @param array<string, SubSize> $entries Of the new ones, by path.
     */
    public function record(Attachment $attachment, array $entries): void
    {
        [$files, $widths] = [$this->kept, $this->widths];
        foreach ($this->new as $extra) {
            $files[] = ['entry' => $entries[$extra->target->path], 'crop' => $extra->crop, 'point' => $extra->point];
        }
        foreach ($files as $index => $file) {
            $cover = Covers::of($attachment, $attachment->manifest->framing_of($file));
            // One that is kept has to find out in the next round if its cover has just changed.
            $files[$index]['cover'] ??= ['file' => $cover->file, 'stamp' => $cover->stamp()];
        }
        usort($files, static fn(array $one, array $other): int => $one <=> $other);
        $full = $attachment->full();
        $attachment->manifest->extras =
            $files === [] && $widths === WidthPlanner::NONE
                ? null
                : [
                    'file' => $full->file,
                    'stamp' => $full->restamp($attachment->manifest->extras['stamp'] ?? null),
                    'widths' => $widths,
                    'subject' => $this->subject,
                    'files' => $files,
                ];
    }

    /** @return list<string> */
    private function find_stale(Attachment $attachment): array
    {
        [$manifest, $full] = [$attachment->manifest, $attachment->full()];
        $extras = $manifest->extras;
        if (
            $extras === null
            || $extras['file'] !== $full->file && in_array($extras['file'], $attachment->backup_files(), true)
        ) {
            return [];
        }
        $stale = [];
        foreach ($extras['files'] as $file) {
            $is_overruled =
                !in_array($file, $this->known, true)
                && Rewrites::has($attachment, Covers::of($attachment, $manifest->framing_of($file)));
            $stale[] = $is_overruled || $manifest->extras_of($full) === null ? $file['entry']['file'] : null;
        }

        return array_values(array_filter($stale));
    }

    /** @throws Exception */
    private function plan_all(Plan $plan, WidthPlanner $core): void
    {
        $attachment = $plan->attachment;
        $this->widths = $core->choose($this->widths);

        $wishes = [];
        foreach ($this->widths['added'] as $width) {
            $wishes["{$width} "] = [new MissingSize($width), null];
        }
        foreach ([$attachment->id, ...$attachment->twins] as $id) {
            foreach (MissingSizes::extra_sizes($id) as $want) {
                $point = match ($want->crop) {
                    'focal' => FocalPoint::of($id),
                    'auto' => $this->subject ??= self::find_subject($plan),
                    default => null,
                };
                $wishes["{$want->key()} " . implode(',', $point ?? [])] = [$want, $point];
            }
        }
        foreach ($wishes as [$want, $point]) {
            if ($want->fits($attachment->full()) && ($want->crop !== '' || !$core->core_has($want->width))) {
                $this->plan_one($plan, $want, $point);
            }
        }
    }

    /** @param Point|null $point */
    private function plan_one(Plan $plan, MissingSize $want, ?array $point): void
    {
        $attachment = $plan->attachment;
        $framing = $want->framing($attachment->full(), $point);
        $cover = Covers::of($attachment, $framing);
        // The mark keeps the name apart from core's, and changes with the crop, so that no cache serves the old one.
        $target = $plan->editor->plan_framing($framing)->marked($framing->mark());
        $file = $this->known_file($framing, $want->crop, $point);
        $entry = new ImageFile($attachment->directory, $file['entry'] ?? []);
        $settings = $attachment->manifest->sizes[$entry->file]['settings'] ?? null;
        $is_due = isset($plan->core_targets()[$cover->path]) || $plan->scope->redoes($settings === $target->settings());
        if ($file !== null && !$is_due && $attachment->has_whole($entry->file, $entry->recorded_bytes())) {
            $this->kept[] = $file;
        } elseif ($file !== null && $entry->exists() && Rewrites::has($attachment, $entry)) {
            $this->new[] = new PlannedExtraSize($target->at($entry->path), $want->crop, $point, is_rewritten: true);
        } elseif (!Rewrites::is_out_of_reach($attachment, $cover)) {
            $this->new[] = new PlannedExtraSize(Clashes::with_uploads([$target])[0], $want->crop, $point);
        }
    }

    /**
     * @param Point|null $point
     * @return ExtraFile|null
     */
    private function known_file(Framing $framing, string $crop, ?array $point): ?array
    {
        foreach ($this->known as $file) {
            $own = [$file['entry']['width'], $file['entry']['height'], $file['crop'], $file['point']];
            if ($own === [$framing->width, $framing->height, $crop, $point]) {
                return $file;
            }
        }

        return null;
    }

    /**
     * @return Point
     * @throws Exception
     */
    private static function find_subject(Plan $plan): array
    {
        $small = Covers::among(Covers::all($plan->attachment), new Framing(self::SUBJECT_WIDTH, 1));
        $picture = $small?->exists() === true ? InputFile::open($small->path) : $plan->editor->input_file();
        [$x, $y] = $picture->input()->find_subject();

        return [round($x, 3), round($y, 3)];
    }
}
