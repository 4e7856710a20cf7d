<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

use Ferrotype\Plugin\Library\Progress\Lock;
use Ferrotype\Plugin\Library\Progress\Receipt;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Work\OwnWork;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use RuntimeException;
use Throwable;

/**
 * Removes the files that manifests list and nothing uses. A first pass over the media library takes them out of the
 * metadata and a second deletes them, so that wherever it is cut short, no metadata names a file that is gone.
 *
 * @internal
 */
final class Prune
{
    public function __construct(
        private readonly Sweep $sweep,
    ) {}

    /** @throws RuntimeException */
    public function run(): void
    {
        self::insist_on_sizes();
        $suspects = [];
        foreach (Scan::attachments() as $id) {
            try {
                $files = $this->survey($id);
            } catch (Throwable $failure) {
                $this->sweep->failures[$id] = $failure->getMessage();
                $this->sweep->claims->add_stored($id);
                $files = [];
            }
            if ($files !== []) {
                $suspects[$id] = $files;
            }
        }
        foreach (Scan::attachments() as $id) {
            if (!isset($suspects[$id])) {
                continue;
            }
            try {
                $this->delete($id, $suspects[$id]);
            } catch (Throwable $failure) {
                $this->sweep->failures[$id] = $failure->getMessage();
            }
        }
    }

    /**
     * An empty list more likely comes from a fault in a theme than from a wish to delete every size.
     *
     * @throws RuntimeException
     */
    private static function insist_on_sizes(): void
    {
        $has_images = false;
        foreach (Scan::attachments() as $id) {
            if (!Attachment::is_ours($id)) {
                continue;
            }
            if (Trimming::wanted_sizes($id, Records::meta($id, Attachment::METADATA_KEY)) !== []) {
                return;
            }
            $has_images = true;
        }
        if ($has_images) {
            throw new RuntimeException(
                'The list of image sizes is empty, so every size would count as unused. Nothing was deleted.',
            );
        }
    }

    /**
     * @return list<string> The files that may be unused.
     * @throws Throwable
     */
    private function survey(int $id): array
    {
        $attachment = Attachment::stored($id);
        if (Records::differ($this->trimmed($attachment), $attachment->metadata) && !$this->sweep->is_dry) {
            $attachment = self::locked($id, $this->save_trimmed(...));
        }
        $this->claim($attachment);

        return $this->sweep->unused($attachment, $attachment->manifest->files());
    }

    /**
     * @param list<string> $suspects
     * @throws Throwable
     */
    private function delete(int $id, array $suspects): void
    {
        if ($this->sweep->is_dry) {
            $this->sweep->delete_unused(Attachment::stored($id), $suspects);

            return;
        }
        self::locked($id, function (Attachment $attachment) use ($suspects): Attachment {
            // It may have been edited or regenerated since the first pass.
            $this->claim($attachment);
            $attachment->manifest->forget($this->sweep->delete_unused($attachment, $suspects));
            $attachment->manifest->save($attachment->id);

            return $attachment;
        });
    }

    /** @throws RuntimeException */
    private function claim(Attachment $attachment): void
    {
        $manifest = $attachment->manifest;
        $this->sweep->claims->add($attachment->id, [
            $this->sweep->is_dry ? $this->trimmed($attachment) : $attachment->metadata,
            Records::meta($attachment->id, '_wp_attachment_backup_sizes'),
            array_intersect_key($manifest->copies, array_flip($attachment->backup_files())),
            $manifest->input,
        ]);
    }

    /**
     * @return array<array-key, mixed>
     * @throws RuntimeException
     */
    private function trimmed(Attachment $attachment): array
    {
        return Trimming::metadata($attachment, Settings::current(), $this->sweep->links);
    }

    /**
     * Returns the attachment as it is then stored, since another plugin may veto the change.
     *
     * @throws Throwable
     */
    private function save_trimmed(Attachment $attachment): Attachment
    {
        $metadata = Records::map(wp_slash($this->trimmed($attachment)));
        OwnWork::run(static fn(): mixed => wp_update_attachment_metadata($attachment->id, $metadata));

        return Attachment::stored($attachment->id);
    }

    /**
     * @param callable(Attachment): Attachment $work
     * @throws Throwable
     */
    private static function locked(int $id, callable $work): Attachment
    {
        $lock = Lock::take($id) ?? throw new RuntimeException('another process is working on it');
        try {
            wp_cache_delete($id, 'post_meta');

            $was_complete = Status::bytes_saved($id) !== null && Receipt::stored($id)->holds();
            $attachment = $work(Attachment::stored($id));
            if ($was_complete) {
                Status::settle($attachment);
            }

            return $attachment;
        } finally {
            $lock->release();
        }
    }
}
