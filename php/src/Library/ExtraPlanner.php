<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Clashes;
use Ferrotype\Plugin\Editor\Picture;
use Ferrotype\Plugin\Editor\Target;
use Ferrotype\Plugin\Settings;

/**
 * Decides which extra files an attachment keeps and which have to be made: those that pages want, and added widths.
 *
 * @phpstan-import-type Point from FocalPoint
 * @phpstan-import-type ExtraFile from Manifest
 * @phpstan-import-type Widths from Manifest
 *
 * @internal
 */
final class ExtraPlanner
{
    /** A file this wide has all the detail that the search for the subject looks at. */
    private const SUBJECT_WIDTH = 200;

    /** @var list<ExtraFile> */
    public array $kept;

    /** @var list<Extra> */
    public array $new = [];

    /** Widths can be chosen only once this plan's sizes are made. */
    public bool $needs_second_round = false;

    /** @var list<ExtraFile> */
    private readonly array $known;

    /** @var Widths */
    private array $widths;

    /** @var Point|null */
    private ?array $subject;

    /** @throws Exception */
    public function __construct(Plan $plan)
    {
        [$full, $shown] = [$plan->attachment->full(), $plan->editor->dimensions()];
        $before = $plan->attachment->manifest->extras_of($full);
        $this->known = $before['files'] ?? [];
        $this->kept = $this->known;
        $this->widths = $before['widths'] ?? WidthPlanner::NONE;
        $this->subject = $before['subject'] ?? null;
        if (
            $plan->scope->names === []
            && !$plan->editor->picture()->header['animated']
            && wp_image_matches_ratio($full->width, $full->height, $shown['width'], $shown['height'])
            && Settings::current()->makes_extra_renditions()
            && Offloading::can_publish($plan->attachment)
        ) {
            $this->kept = [];
            $this->plan_all($plan, new WidthPlanner($plan));
        }
    }

    /**
     * Brings the manifest up to date, once the files are written and the attached file is recorded.
     *
     * @param list<string> $declined The paths of those that were not made after all.
     */
    public function record(Attachment $attachment, array $declined): void
    {
        [$files, $widths] = [$this->kept, $this->widths];
        foreach ($this->new as $extra) {
            if (in_array($extra->target->path, $declined, true)) {
                $widths['added'] = array_values(array_diff($widths['added'], [$extra->target->framing->width]));
            } else {
                $files[] = $extra->record();
            }
        }
        usort($files, static fn(array $one, array $other): int => $one <=> $other);
        $full = $attachment->full();
        $attachment->manifest->extras =
            $files === [] && $widths === WidthPlanner::NONE
                ? null
                : [
                    'file' => $full->file,
                    'stamp' => $full->stamp(),
                    'widths' => $widths,
                    'subject' => $this->subject,
                    'files' => $files,
                ];
    }

    /** @throws Exception */
    private function plan_all(Plan $plan, WidthPlanner $core): void
    {
        $attachment = $plan->attachment;
        $this->widths = $core->choose($this->widths);
        $this->needs_second_round = $core->must_wait();

        $wishes = [];
        foreach ($this->widths['added'] as $width) {
            $wishes["{$width} "] = [new Want($width), null];
        }
        foreach ([$attachment->id, ...$attachment->twins] as $id) {
            foreach (Renditions::wanted($id) as $want) {
                $point = match ($want->crop) {
                    'focal' => FocalPoint::of($id),
                    'auto' => $this->subject ??= self::find_subject($plan, $core),
                    default => null,
                };
                $wishes["{$want->key()} " . implode(',', $point ?? [])] = [$want, $point];
            }
        }
        foreach ($wishes as [$want, $point]) {
            if ($want->fits($attachment->full()) && ($want->crop !== '' || !$core->core_has($want->width))) {
                $this->plan_one($plan, $want, $point, $core->next_wider($want->width) ?? $attachment->full());
            }
        }
    }

    /** @param Point|null $point */
    private function plan_one(Plan $plan, Want $want, ?array $point, ?Entry $neighbour): void
    {
        $framing = $want->framing($plan->attachment->full(), $point);
        // The mark keeps the name apart from core's, and changes with the crop, so that no cache serves the old one.
        $target = $plan->editor->plan_framing($framing)->marked($framing->mark());
        foreach ($this->known as $file) {
            $entry = new Entry($plan->attachment->directory, $file['entry']);
            $is_same = [$entry->width, $entry->height, $file['crop'], $file['point']] === [
                $framing->width,
                $framing->height,
                $want->crop,
                $point,
            ];
            if ($is_same && self::can_stay($plan, $entry, $target)) {
                $this->kept[] = $file;

                return;
            }
        }
        $this->new[] = new Extra(Clashes::with_uploads([$target])[0], $want->crop, $point, $neighbour);
    }

    private static function can_stay(Plan $plan, Entry $entry, Target $target): bool
    {
        $attachment = $plan->attachment;
        $settings = $attachment->manifest->sizes[$entry->file]['settings'] ?? null;

        return (
            ($entry->exists() || Offloading::has_taken($attachment))
            && !$plan->scope->redoes($settings === $target->settings())
        );
    }

    /**
     * @return Point
     * @throws Exception
     */
    private static function find_subject(Plan $plan, WidthPlanner $core): array
    {
        $small = $core->next_wider(self::SUBJECT_WIDTH);
        $picture = $small?->exists() === true ? Picture::open($small->path) : $plan->editor->picture();
        [$x, $y] = $picture->source()->find_subject();

        return [round($x, 3), round($y, 3)];
    }
}
