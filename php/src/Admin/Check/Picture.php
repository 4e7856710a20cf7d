<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Check;

use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Server\Issuing;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Settings\ExcludedPictures;
use Ferrotype\Plugin\Storage\Owners;
use Ferrotype\Plugin\Storage\Records;

/**
 * What the media library knows of a picture that the check has met.
 *
 * @phpstan-type Facts array{name: string, link: string, thumbnail: string, is_queued: bool, is_excluded: bool, reason: string|null}
 * @phpstan-type FileFacts array{id: int, bytes: int|null, has_copy: bool}
 *
 * @internal
 */
final class Picture
{
    public function __construct(
        private readonly int $id,
    ) {}

    /** @return Facts */
    public function facts(): array
    {
        $original = Records::text(Records::meta($this->id, Attachment::METADATA_KEY)['original_image'] ?? null);

        return [
            'name' => wp_basename($original ?: Attachment::attached_file($this->id)),
            'link' => admin_url("post.php?post={$this->id}&action=edit"),
            'thumbnail' => (string) wp_get_attachment_image_url($this->id),
            'is_queued' => $this->is_queued(),
            'is_excluded' => Settings::current()->excludes_picture($this->id),
            'reason' => $this->why_without_copies(),
        ];
    }

    /** @return FileFacts The recorded length serves where another host hides the true one from the browser. */
    public function file(string $name): array
    {
        $record = self::record_of($name, Records::meta($this->id, Attachment::METADATA_KEY));

        return [
            'id' => $this->id,
            'bytes' => Records::integer($record['filesize'] ?? null) ?: null,
            'has_copy' => isset($record['sources']),
        ];
    }

    /** One that has failed stays in the queue for later tries, which are not worth waiting for. */
    public function is_queued(): bool
    {
        return Jobs::has($this->id) && Status::failure($this->id) === null;
    }

    /** Its copies stay, so that undoing this takes no work. */
    public function set_excluded(bool $is_excluded): void
    {
        // A page may name the file by any of the attachments that share it.
        $sharers = array_merge(...array_values(Owners::of([Attachment::attached_file($this->id)])));
        $ids = array_values(array_unique([$this->id, ...$sharers]));
        $is_other = static fn(string $line): bool => !in_array(ExcludedPictures::id_in($line), $ids, true);
        $exclusions = [
            ...array_filter(Settings::current()->exclusions, $is_other),
            ...($is_excluded ? array_map(ExcludedPictures::line(...), $ids) : []),
        ];
        update_option(Settings::OPTION, ['exclusions' => $exclusions] + Records::map(get_option(Settings::OPTION)));
        // The sweep that follows a change of settings may take minutes to reach it.
        array_map(Issuing::issue(...), $ids);
    }

    private function why_without_copies(): ?string
    {
        return match (true) {
            Settings::current()->excludes_file(Attachment::attached_file($this->id)) => Reason::Excluded->text(),
            Status::failure($this->id) !== null => __('Optimising it failed; the Media Library says why', 'ferrotype'),
            Jobs::has($this->id) => __('Its lighter copies are still being made', 'ferrotype'),
            Status::bytes_saved($this->id) === null => __('It has not been optimised yet', 'ferrotype'),
            default => Status::reason($this->id)?->text(),
        };
    }

    /**
     * @param array<array-key, mixed> $records
     * @return array<array-key, mixed> The outermost that names the file.
     */
    private static function record_of(string $name, array $records): array
    {
        if (wp_basename(Records::text($records['file'] ?? null)) === $name) {
            return $records;
        }
        foreach (array_filter($records, is_array(...)) as $inner) {
            $record = self::record_of($name, $inner);
            if ($record !== []) {
                return $record;
            }
        }

        return [];
    }
}
