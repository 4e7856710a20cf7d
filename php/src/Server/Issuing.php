<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Library\Progress\Inspection;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Progress\Receipt;
use Ferrotype\Plugin\Library\Progress\Selection;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Storage\Stat;
use Throwable;

/**
 * Turns manifests into tickets: the whole library's when delivery comes on, and an attachment's when work on it ends.
 *
 * @internal
 */
final class Issuing
{
    /** On `added_post_meta` and `updated_post_meta`. Work ends by saving its status, and a new receipt if a file changed. */
    public static function meta_saved(mixed $_row, mixed $id, mixed $key): void
    {
        $has_ended = $key === Status::SAVED_KEY || $key === Receipt::KEY;
        if ($has_ended && Settings::current()->server_delivery && Tickets::open_folder() !== null) {
            self::issue(Records::integer($id));
        }
    }

    /** On `wp_delete_file`. */
    public static function file_goes(mixed $path): mixed
    {
        if (is_string($path) && Settings::current()->server_delivery) {
            Tickets::put($path, null);
        }

        return $path;
    }

    /** Works in pages of images, and starts none after that many seconds. Returns the last ID, or null at the end. */
    public static function sweep(int $after, float $seconds): ?int
    {
        [$deadline, $start] = [microtime(true) + $seconds, $after];
        foreach ((new Selection())->pages($after) as $ids) {
            if ($after !== $start && microtime(true) > $deadline) {
                return $after;
            }
            _prime_post_caches($ids, false);
            // A copy that was tampered with must not have its hash taken. The others get their tickets once repaired.
            array_map(self::issue(...), array_filter($ids, Inspection::check(...)));
            $after = max($ids);
        }

        return null;
    }

    public static function issue(int $id): void
    {
        try {
            [$attachment, $settings] = [Attachment::stored($id), Settings::current()];
            $is_left_alone =
                Status::reason($id) === Reason::Refused
                || $settings->excludes_file(Attachment::attached_file($id))
                || $settings->excludes_picture($id)
                || $attachment->manifest->is_animated();
            $types = $is_left_alone ? [] : $settings->local_formats();
            foreach ($attachment->image_files() as $image) {
                if (preg_match('/\.(jpe?g|png)$/i', $image->file) === 1) {
                    Tickets::put($image->path, self::ticket($attachment, $image, $types));
                }
            }
        } catch (Throwable) {
            // Without a ticket, visitors get the picture as it is. The loopback test reports a folder that is not writable.
            return;
        }
    }

    /** @param list<string> $types */
    private static function ticket(Attachment $attachment, ImageFile $image, array $types): ?Ticket
    {
        [$known, $copies, $hash] = [$attachment->manifest->copies_of($image), [], ''];
        foreach ($types as $type) {
            $copy = $known[$type] ?? null;
            $path = isset($copy['file']) ? $attachment->path($copy['file']) : '';
            if (isset($copy['file'], $copy['stamp']['hash']) && Stat::of($path)?->length === $copy['filesize']) {
                $copies[$type] = [
                    'file' => wp_basename($path),
                    'length' => $copy['filesize'],
                    'hash' => Ticket::hash_of($path),
                ];
                $hash = $copy['stamp']['hash'];
            }
        }

        return $copies === [] ? null : new Ticket($hash, $copies);
    }
}
