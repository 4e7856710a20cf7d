<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Library\Records\Strays;
use Ferrotype\Plugin\Library\Work\OwnWork;
use Ferrotype\Plugin\Queue\Scheduler;
use Ferrotype\Plugin\Storage\Records;
use RuntimeException;
use Throwable;

/**
 * Removes what we added to a site: first from all metadata, then the files, then the manifests that list them.
 * Wherever it is cut short the site works, and another run finishes the job.
 *
 * @internal
 */
final class Purge
{
    public function __construct(
        private readonly Sweep $sweep,
    ) {}

    /** @throws RuntimeException */
    public function run(): void
    {
        Scheduler::stop();
        // A page view would take the changes below for damage, and queue their repair.
        delete_post_meta_by_key(Status::SAVED_KEY);
        // A translation plugin copies the metadata to a sharer, but may not copy the manifest that explains it.
        $holders = [];
        foreach (Scan::attachments() as $id) {
            if (metadata_exists('post', $id, Manifest::KEY)) {
                $holders[Attachment::attached_file($id)] = $id;
            }
        }
        foreach (Scan::attachments() as $id) {
            $holder = $holders[Attachment::attached_file($id)] ?? $id;
            $this->attempt($id, static fn(): mixed => self::strip_records(Attachment::stored($id, [$holder])));
            $this->sweep->claims->add_stored($id);
        }
        foreach (Scan::attachments() as $id) {
            $this->attempt($id, fn(): mixed => $this->delete_files(Attachment::stored($id)));
        }
        Traces::remove_post_meta();
        Traces::remove_settings_and_queue();
    }

    /** @param callable(): mixed $work */
    private function attempt(int $id, callable $work): void
    {
        try {
            if (!isset($this->sweep->failures[$id])) {
                $work();
            }
        } catch (Throwable $failure) {
            $this->sweep->failures[$id] = $failure->getMessage();
        }
    }

    private static function strip_records(Attachment $attachment): void
    {
        if ($attachment->manifest->is_empty()) {
            return;
        }
        $metadata = Metadata::without_ours($attachment);
        if ($metadata !== $attachment->metadata) {
            OwnWork::run(static fn(): mixed => wp_update_attachment_metadata(
                $attachment->id,
                Records::map(wp_slash($metadata)),
            ));
        }
        // An edit moves whole sizes here, `sources` included, and a restore brings them back.
        $backups = clone $attachment;
        $backups->metadata = ['sizes' => Records::meta($attachment->id, '_wp_attachment_backup_sizes')];
        if ($backups->sizes() !== []) {
            Records::store(
                $attachment->id,
                '_wp_attachment_backup_sizes',
                Records::map(Metadata::without_ours($backups)['sizes'] ?? null),
            );
        }
    }

    /** @throws RuntimeException */
    private function delete_files(Attachment $attachment): void
    {
        Strays::delete($attachment, only_added: true);
        $this->sweep->delete_unused($attachment, $attachment->manifest->added_files());
        if (!isset($this->sweep->failures[$attachment->id])) {
            Records::remove($attachment->id, Manifest::KEY);
        }
    }
}
