<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Events;

use Ferrotype\Exception;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Deletion;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Library\Records\Neighbours;
use Ferrotype\Plugin\Library\Records\Sharers;
use Ferrotype\Plugin\Library\Records\SparedFiles;
use Ferrotype\Plugin\Library\Records\Strays;
use Ferrotype\Plugin\Storage\Records;

/**
 * Deletes our files when their attachment goes, or stops being an image.
 *
 * @internal
 */
final class Removal
{
    public static function attachment_goes(mixed $id): void
    {
        SparedFiles::reset();
        $id = Records::integer($id);
        if (!Attachment::is_ours($id) && !metadata_exists('post', $id, Manifest::KEY)) {
            return;
        }
        try {
            $attachment = Attachment::stored($id, Sharers::of([$id])[$id]);
            foreach ($attachment->manifest->is_empty() ? [] : $attachment->sharers as $sharer) {
                $attachment->manifest->save($sharer);
            }
            Strays::delete($attachment, only_added: false);
            $kept = Neighbours::keep($attachment, $attachment->folder(), Neighbours::names_of($attachment));
            Deletion::delete_unshared($attachment, array_diff($attachment->manifest->files(), $kept));
            SparedFiles::spare(array_map($attachment->path(...), $kept));
        } catch (Exception $failure) {
            wp_trigger_error(__METHOD__, $failure->getMessage());
        }
    }

    /** A picture can be replaced by a file of another kind, and its copies must not go on showing it. */
    public static function picture_may_go(mixed $metadata, mixed $id = 0): mixed
    {
        $id = Records::integer($id);
        if (Attachment::is_ours($id) || !metadata_exists('post', $id, Manifest::KEY)) {
            return $metadata;
        }
        try {
            $attachment = Attachment::stored($id);
            Strays::delete($attachment, only_added: true);
            Deletion::delete_files($attachment, $attachment->manifest->added_files());
            $attachment->manifest->forget($attachment->manifest->added_files());
            $attachment->manifest->save($id);
            Status::pending($id);
        } catch (Exception $failure) {
            wp_trigger_error(__METHOD__, $failure->getMessage());
        }

        return $metadata;
    }
}
