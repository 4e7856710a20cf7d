<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Events;

use Ferrotype\Exception;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Library\Records\Sharers;
use Ferrotype\Plugin\Storage\Records;

/**
 * What follows when someone moves or clears a focal point.
 *
 * @phpstan-import-type Point from FocalPoint
 *
 * @internal
 */
final class FocalPointChange
{
    /**
     * Withdraws the crops that followed the old point, and queues new ones. Sharers show one picture, so all get it.
     *
     * @param Point|null $point
     * @throws Exception
     */
    public static function apply(int $id, ?array $point): void
    {
        if ($point === FocalPoint::of($id)) {
            return;
        }
        $sharers = Sharers::of([$id])[$id];
        foreach ([$id, ...$sharers] as $owner) {
            FocalPoint::store($owner, Attachment::attached_file($id), $point);
            $attachment = Attachment::stored($owner, [$id]);
            if ($attachment->manifest->extra_sizes !== null) {
                wp_update_attachment_metadata($owner, Records::map(wp_slash(Metadata::with_ours($attachment))));
            }
        }
        Status::pending($id);
        Jobs::add($id);
    }
}
