<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Library\Planning\ExtraSizeFacts;
use Ferrotype\Plugin\Library\Planning\ExtraSizePlan;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Covers;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Storage\Records;

/**
 * The part of a commit that records extra sizes.
 *
 * @phpstan-import-type SubSize from Output
 *
 * @internal
 */
final class ExtraSizeCommit
{
    /**
     * For when the files are written and the attached file is recorded.
     *
     * @param array<string, SubSize> $records Of the new ones, by path.
     */
    public static function record(Attachment $attachment, ExtraSizePlan $planned, array $records): void
    {
        $files = array_map(static fn(array $kept): array => $kept[0], $planned->kept);
        foreach ($planned->new as $size) {
            $files[] = ['entry' => $records[$size->output->path], 'crop' => $size->crop, 'point' => $size->point];
        }
        foreach ($files as $index => $file) {
            $cover = Covers::of($attachment, $attachment->manifest->framing_of($file));
            // One that is kept has to find out in the next round if its cover has just changed.
            $files[$index]['cover'] ??= ['file' => $cover->file, 'stamp' => $cover->stamp()];
        }
        usort($files, static fn(array $one, array $other): int => $one <=> $other);
        $full = $attachment->full();
        $attachment->manifest->extra_sizes =
            $files === [] && $planned->widths === ExtraSizeFacts::NO_WIDTHS
                ? null
                : [
                    'file' => $full->file,
                    'stamp' => $full->restamp($attachment->manifest->extra_sizes['stamp'] ?? null),
                    'widths' => $planned->widths,
                    'subject' => $planned->subject,
                    'files' => $files,
                ];
    }

    /**
     * Stale extra sizes would go on showing a replaced picture, or one without its watermark, to whoever has their address.
     *
     * @return list<string> With their copies.
     */
    public static function forget_stale(Manifest $manifest, ExtraSizePlan $planned): array
    {
        $stale = array_diff(
            $planned->stale,
            Records::files(array_column($manifest->extra_sizes['files'] ?? [], 'entry')),
        );
        $copies = array_map(
            Records::files(...),
            array_values(array_intersect_key($manifest->copies, array_flip($stale))),
        );
        $files = array_values(array_merge($stale, ...$copies));
        $manifest->forget($files);

        return $files;
    }
}
