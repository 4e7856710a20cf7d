<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Comparison;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Work\Task;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * Chooses what to compare: an attachment, and the one of WordPress's files for it that a page would show.
 *
 * @internal
 */
final class Sample
{
    /** That of the size `large`, which the editor gives a new image. */
    private const USUAL_WIDTH = 1024;

    private const CANDIDATES = 20;

    /**
     * @param int|null $id Null for the newest image that suits.
     * @throws Unavailable
     * @throws Exception
     */
    public static function preview(?int $id): Preview
    {
        $settings = Settings::current();
        $obstacle = match (true) {
            !Requirements::are_met() => __(
                'There is nothing to compare until Ferrotype can run its engine.',
                'ferrotype',
            ),
            $settings->formats === [] => __(
                'Modern formats are switched off, so there is nothing to compare. Tick one and save to see it here.',
                'ferrotype',
            ),
            $settings->local_formats() === [] => __(
                'A CDN, the image service or another plugin makes this site’s modern formats, so this quality is not used.',
                'ferrotype',
            ),
            default => null,
        };
        if ($obstacle !== null) {
            throw new Unavailable($obstacle);
        }

        return $id === null ? self::newest() : self::of($id);
    }

    /** @throws Unavailable */
    private static function newest(): Preview
    {
        $ids = self::candidates();
        foreach ($ids as $id) {
            try {
                return self::of($id);
            } catch (Unavailable|Exception) {
                continue;
            }
        }

        throw new Unavailable(
            $ids === []
                ? __(
                    'Your media library has no images yet. Upload a photograph, and you can compare qualities on it here.',
                    'ferrotype',
                )
                : __(
                    'None of your newest images can be compared. Choose one to see why, or try an older one.',
                    'ferrotype',
                ),
        );
    }

    /** @return list<int> Large JPEGs first, since a logo or an icon says little about a quality. */
    private static function candidates(): array
    {
        $newest = static fn(array $types): array => array_map(Records::integer(...), get_posts([
            'post_type' => 'attachment',
            'post_mime_type' => $types,
            'numberposts' => self::CANDIDATES,
            'orderby' => 'ID',
            'fields' => 'ids',
        ]));
        $jpegs = $newest(['image/jpeg']);
        $is_large = static fn(int $id): bool => (
            Records::integer(Records::meta($id, Attachment::METADATA_KEY)['width'] ?? 0) >= self::USUAL_WIDTH
        );

        return array_values(array_unique([
            ...array_filter($jpegs, $is_large),
            ...$jpegs,
            ...$newest(Attachment::MIME_TYPES),
        ]));
    }

    /**
     * @throws Unavailable
     * @throws Exception
     */
    private static function of(int $id): Preview
    {
        if (!Attachment::is_ours($id)) {
            throw new Unavailable(__(
                'That is not an image that Ferrotype optimises, or it has been deleted.',
                'ferrotype',
            ));
        }
        $attachment = Attachment::stored($id);
        $file = self::file_to_show($attachment);
        $task = Task::prepare($attachment, new Scope(force: true));
        if ($task->editor->input_file()->header['animated']) {
            throw new Unavailable(__('This is an animation. Only still images can be compared.', 'ferrotype'));
        }

        return Preview::within($task, $file) ?? throw self::without_copy(self::reason($task, $file));
    }

    /**
     * Unlike `Figures::usual_file`, it has to be on this disk and uncropped, and it is the width that fills the slider.
     *
     * @throws Unavailable
     */
    private static function file_to_show(Attachment $attachment): ImageFile
    {
        $full = $attachment->full();
        if (Offloading::has_taken($attachment)) {
            throw new Unavailable(__(
                'This image’s files are only in remote storage. Choose one that is on this server.',
                'ferrotype',
            ));
        }
        if (!$attachment->is_measured() || !$full->exists()) {
            throw new Unavailable(__('This image’s file is missing or cannot be read.', 'ferrotype'));
        }
        if (!Editor::supports_mime_type($full->mime_type)) {
            throw self::without_copy(Reason::Unsupported);
        }
        $is_whole = static fn(ImageFile $size): bool => (
            min($size->width, $size->height) > 0
            && wp_image_matches_ratio($size->width, $size->height, $full->width, $full->height)
            && $size->exists()
        );
        $sizes = array_filter($attachment->sizes(), $is_whole);
        $distance = static fn(ImageFile $file): float => abs(log($file->width / self::USUAL_WIDTH));
        $nearer = static fn(ImageFile $one, ImageFile $other): ImageFile => $distance($other) < $distance($one)
            ? $other
            : $one;

        return $sizes['large'] ?? array_reduce($sizes, $nearer, $full);
    }

    /** Why the plan has no copy of the file. `Reason::of` goes by the records of work that may not have been done. */
    private static function reason(Task $task, ImageFile $file): Reason
    {
        return (
            Reason::of_place($task->attachment) ?? match (true) {
                $task->editor->input_file()->header['gain_map'] && !Settings::current()->hdr_copies => Reason::Hdr,
                in_array($file->mime_type, Settings::FORMATS, true) => Reason::Modern,
                default => Reason::Elsewhere,
            }
        );
    }

    private static function without_copy(Reason $reason): Unavailable
    {
        /* translators: %s: a reason, such as "It is excluded in the settings" */
        return new Unavailable(sprintf(__('This image gets no copies to compare. %s.', 'ferrotype'), $reason->text()));
    }
}
