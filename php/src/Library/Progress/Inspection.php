<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Closure;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Library\Records\Metadata;
use Throwable;

/**
 * Checks an attachment's records against the disk, and queues the repair of what others have moved, rewritten or lost.
 *
 * @internal
 */
final class Inspection
{
    /**
     * The metadata that a page may go by: of our files, only those that are there and show the current picture.
     *
     * @param array<array-key, mixed> $metadata
     * @return array<array-key, mixed>
     */
    public static function shown(int $id, array $metadata): array
    {
        if (!self::check($id, static fn(): bool => Metadata::has_ours($metadata)) && Metadata::has_ours($metadata)) {
            try {
                $metadata = Metadata::with_ours(new Attachment($id, $metadata));
            } catch (Throwable) {
                return Metadata::bare($metadata);
            }
        }

        $reason = Status::reason($id);
        // Another plugin's copy of an animation may be a still.
        $is_doubtful = $reason === Reason::Elsewhere && isset($metadata['animated']);

        return $reason === Reason::Refused || $is_doubtful ? Metadata::without_sources($metadata) : $metadata;
    }

    /**
     * Whether its last work completed, and nothing has changed since.
     *
     * @param (Closure(): bool)|null $was_begun Whether there is work of ours to finish. By default a manifest tells.
     */
    public static function check(int $id, ?Closure $was_begun = null): bool
    {
        $is_complete = Status::bytes_saved($id) !== null;
        $has_ended = $is_complete || Status::failure($id) !== null;
        if ($has_ended && Receipt::stored($id)->holds()) {
            return $is_complete;
        }
        // The cache knows of most waiting jobs, which spares a query for each of them on each page view.
        $is_stranded =
            !$has_ended
            && ($was_begun === null ? metadata_exists('post', $id, Manifest::KEY) : $was_begun())
            && !metadata_exists('post', $id, Jobs::KEY);
        if (($has_ended || $is_stranded) && Attachment::is_ours($id)) {
            self::repair($id);
        }

        return false;
    }

    public static function repair(int $id): void
    {
        Status::pending($id);
        if (!Jobs::has($id)) {
            Jobs::add($id);
        }
        wp_cache_delete($id, 'post_meta');
    }
}
