<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Events;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Editor\Journal;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Library\Work\OwnWork;
use Ferrotype\Plugin\Library\Work\Placeholder;
use Ferrotype\Plugin\Storage\Records;

/**
 * Keeps the manifest and our metadata true through uploads, edits and restores, and queues the slow work.
 *
 * @internal
 */
final class Lifecycle
{
    /** How long a browser may take over an upload's sizes before the server makes them. */
    private const BROWSER_PATIENCE = 15 * MINUTE_IN_SECONDS;

    /** The first hook of `wp_create_image_subsizes` that knows the attachment. */
    public static function generation_starts(
        mixed $threshold,
        mixed $_size = null,
        mixed $_path = null,
        mixed $id = 0,
    ): mixed {
        if (!OwnWork::is_running()) {
            Generation::starts(Records::integer($id));
            Journal::current()->take_failure();
        }

        return $threshold;
    }

    /** On `wp_generate_attachment_metadata`: core has made the sub-sizes of an upload, or made them again. */
    public static function generated(mixed $metadata, mixed $id, mixed $context = 'create'): mixed
    {
        Generation::ends();
        $attachment = self::attachment($metadata, $id);
        if ($attachment === null) {
            return $metadata;
        }
        if ($context === 'create' && has_filter('intermediate_image_sizes_advanced', '__return_empty_array') === 100) {
            // When the browser makes an upload's sub-sizes, core's REST controller adds that filter to make none itself.
            // This hook fires again once the browser has sent them. The job is for a tab that is closed before then.
            Jobs::add($attachment->id, new Scope(sizes: true), self::BROWSER_PATIENCE);

            return $metadata;
        }
        self::catch_up($attachment);

        return Metadata::with_ours($attachment);
    }

    /** On `wp_update_attachment_metadata`, the only hook that tells of an edit or a restore in the admin. */
    public static function saving(mixed $metadata, mixed $id): mixed
    {
        $attachment = OwnWork::is_running() ? null : self::attachment($metadata, $id);
        if (
            $attachment === null
            || $attachment->manifest->is_empty() && !Journal::current()->has_file($attachment->full()->path)
        ) {
            return $metadata;
        }
        if (!Generation::is_of($attachment->id) && self::has_changed($attachment)) {
            self::catch_up($attachment);
        }

        return Metadata::with_ours($attachment);
    }

    private static function attachment(mixed $metadata, mixed $id): ?Attachment
    {
        if (!is_array($metadata) || !Attachment::is_ours(Records::integer($id))) {
            return null;
        }
        try {
            return new Attachment(Records::integer($id), $metadata);
        } catch (Exception) {
            return null;
        }
    }

    private static function has_changed(Attachment $attachment): bool
    {
        $files = static fn(Attachment $version): array => array_map(
            static fn(ImageFile $image): int => $image->recorded_bytes(),
            $version->image_files(),
        );
        $stored = clone $attachment;
        $stored->metadata = Records::meta($attachment->id, Attachment::METADATA_KEY);
        $has_lost_copies = static fn(ImageFile $image): bool => (
            count($attachment->manifest->copies_of($image)) < count($attachment->manifest->copies[$image->file] ?? [])
        );
        $is_fresh = static fn(ImageFile $image): bool => (
            Journal::current()->has_file($image->path) || $has_lost_copies($image)
        );

        $manifest = $attachment->manifest;
        $has_lost_extra_sizes =
            $manifest->extra_sizes !== null && $manifest->extra_sizes_of($attachment->full()) === null;

        return (
            $has_lost_extra_sizes
            || $manifest->is_adopted
            || Rewrites::are_news($attachment)
            || $files($attachment) !== $files($stored)
            || array_filter($attachment->image_files(), $is_fresh) !== []
        );
    }

    private static function catch_up(Attachment $attachment): void
    {
        $failure = Journal::current()->take_failure();
        try {
            self::notice_new_input($attachment);
            Rewrites::note_input($attachment);
            self::note_written_files($attachment);
            Rewrites::note($attachment);
            if (!$attachment->is_measured()) {
                // Core gives no reason. Opening the file does.
                InputFile::open(Offloading::attached_path($attachment->id));
            } elseif (
                Editor::supports_mime_type($attachment->full()->mime_type)
                && !Offloading::has_taken($attachment)
                && $attachment->manifest->placeholder_of($attachment->full()) === null
            ) {
                Placeholder::refresh($attachment);
            }
        } catch (Exception $exception) {
            $failure ??= $exception->getMessage();
        }
        InputFile::close();
        if (!$attachment->manifest->is_empty()) {
            $attachment->manifest->save($attachment->id);
        }
        if ($failure !== null) {
            Status::failed($attachment->id, $failure);
        } elseif ($attachment->is_measured() && !OwnWork::is_running()) {
            Status::pending($attachment->id);
            Jobs::add($attachment->id);
        }
    }

    /** Another picture under the same name may give files of the very same lengths. */
    private static function notice_new_input(Attachment $attachment): void
    {
        [$picture, $known] = [InputFile::if_open($attachment->input_path()), $attachment->manifest->input];
        if (
            $picture !== null
            && $known !== null
            && $known['file'] === wp_basename($picture->path)
            && $known['hash'] !== $picture->hash
        ) {
            array_map($attachment->manifest->distrust(...), array_column($attachment->image_files(), 'file'));
        }
    }

    private static function note_written_files(Attachment $attachment): void
    {
        foreach ($attachment->image_files() as $image) {
            $written = Journal::current()->take_file($image->path);
            if ($written === null) {
                continue;
            }
            // With IMAGE_EDIT_OVERWRITE, each edit reuses the names of the one before.
            if (
                $image->edit_mark() !== ''
                && defined('IMAGE_EDIT_OVERWRITE')
                && Records::flag(constant('IMAGE_EDIT_OVERWRITE'))
            ) {
                $attachment->manifest->distrust($image->file);
            }
            $attachment->manifest->note_size($image->file, $written[0], $written[1]);
        }
    }
}
