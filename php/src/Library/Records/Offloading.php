<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Closure;
use Ferrotype\Exception;
use Ferrotype\FileException;
use Ferrotype\Plugin\Offload\Inventory;
use Ferrotype\Plugin\Offload\Links;
use Ferrotype\Plugin\Offload\Offloader;
use Ferrotype\Plugin\Offload\Offloaders;
use Ferrotype\Plugin\Offload\UnknownOffloader;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * The media library's one door to uploads that another plugin keeps in a bucket.
 * A job calls `prepare`, `write`, `publish` and `tidy`, in that order.
 *
 * @internal
 */
final class Offloading
{
    public const WRITTEN_ACTION = UnknownOffloader::WRITTEN_ACTION;

    /** A digest of the attachment's files and privacy when its part of the bucket was last put right. */
    public const CHECKED_KEY = '_ferrotype_bucket';

    public static function register(): void
    {
        foreach (Offloaders::all() as $offloader) {
            $offloader->register(self::inventory_of(...));
        }
    }

    /** Where the attached file belongs in the uploads folder, whether or not an offloader has removed it. */
    public static function attached_path(int $id): string
    {
        return Offloaders::holding($id)?->attached_path($id) ?? (string) get_attached_file($id);
    }

    /** Whether the files exist only elsewhere, so that the records must be taken at their word. */
    public static function has_taken(Attachment $attachment): bool
    {
        $id = $attachment->id;

        return (
            Offloaders::holding($id)?->has_removed($id)
            ?? !$attachment->full()->exists() && UnknownOffloader::is_elsewhere((string) wp_get_attachment_url($id))
        );
    }

    /** Whether the file is the input on record, and `prepare` would bring it to the disk. */
    public static function is_yet_to_fetch(Attachment $attachment, string $file): bool
    {
        return (
            ($attachment->manifest->input['file'] ?? null) === $file
            && Offloaders::holding($attachment->id) !== null
            && !$attachment->full()->exists()
        );
    }

    /** A path, or failing that the address that core's own editor would load. */
    public static function readable_input(Attachment $attachment): string
    {
        $path = $attachment->input_path();
        $is_remote =
            $path === $attachment->full()->path
            && Offloaders::holding($attachment->id) === null
            && self::has_taken($attachment)
            && self::can_publish($attachment);

        return $is_remote ? (string) wp_get_attachment_url($attachment->id) : $path;
    }

    /** No file is made that might not be served, or might be served to the wrong people. */
    public static function can_publish(Attachment $attachment): bool
    {
        return Links::reach_visitors($attachment->id);
    }

    /** Why an image gets no copies, if an offloader is the reason. */
    public static function obstacle(int $id): ?string
    {
        return Links::reach_visitors($id)
            ? null
            : __('It is served by an offloader or CDN that Ferrotype cannot hand files to.', 'ferrotype');
    }

    /** Whether the offloader's records show that the file never reached the bucket. */
    public static function lacks(Attachment $attachment, string $file): bool
    {
        return Offloaders::holding($attachment->id)?->missing($attachment->id, [$file]) === [$file];
    }

    /**
     * @param Closure(): bool $is_whole Whether the records leave no file to make, so that none need be downloaded.
     * @throws FileException
     */
    public static function prepare(Attachment $attachment, bool $is_dry, Closure $is_whole): void
    {
        Offloaders::active()?->begin();
        $added = self::inventory($attachment)->added;
        foreach ($is_dry ? [] : self::repair($attachment) as $lost) {
            // A copy stays listed, or the metadata's mention of it would pass for another plugin's.
            isset($added[$lost])
                ? $attachment->manifest->distrust_copies($added[$lost])
                : $attachment->manifest->forget([$lost]);
        }
        $offloader = self::has_taken($attachment) ? Offloaders::holding($attachment->id) : null;
        if ($offloader !== null && (self::needs_repair($attachment) || !$is_whole())) {
            $offloader->fetch(self::inventory($attachment));
        }
    }

    /**
     * @param array<string, string> $files The bytes for each path.
     * @throws FileException
     */
    public static function write(Attachment $attachment, array $files): void
    {
        $write = static fn(): mixed => Files::write($files, 'ferrotype');
        $offloader = $files === [] ? null : Offloaders::holding($attachment->id);
        $offloader === null ? $write() : $offloader->writing(self::inventory($attachment), $write);
    }

    /**
     * @param Attachment $attachment With the files in its records, which are yet to be saved.
     * @param list<string> $paths
     * @throws FileException
     */
    public static function publish(Attachment $attachment, array $paths): void
    {
        if ($paths === []) {
            return;
        }
        Offloaders::holding($attachment->id)?->publish(
            self::inventory($attachment),
            array_map(wp_basename(...), $paths),
        );
        do_action(self::WRITTEN_ACTION, $attachment->id, $paths);
    }

    public static function tidy(): void
    {
        Offloaders::active()?->end();
    }

    /**
     * Deletes the files from the bucket too. Returns the cause if that fails.
     *
     * @param list<string> $paths
     */
    public static function withdraw(Attachment $attachment, array $paths): ?string
    {
        try {
            if ($paths !== []) {
                Offloaders::holding($attachment->id)?->withdraw($attachment->id, array_map(wp_basename(...), $paths));
            }
        } catch (FileException $failure) {
            return $failure->getMessage();
        }

        return null;
    }

    public static function needs_repair(Attachment $attachment): bool
    {
        $offloader = $attachment->manifest->is_empty() ? null : Offloaders::holding($attachment->id);

        return (
            $offloader !== null
            && get_post_meta($attachment->id, self::CHECKED_KEY, true) !== self::digest($offloader, $attachment)
        );
    }

    /**
     * @return list<string> Our files that turned out to be nowhere, and have to be made again.
     * @throws FileException
     */
    public static function repair(Attachment $attachment): array
    {
        $offloader = self::needs_repair($attachment) ? Offloaders::holding($attachment->id) : null;
        if ($offloader === null) {
            return [];
        }
        $files = self::inventory($attachment);
        $lost = array_values(array_intersect($offloader->repair($files), array_keys($files->added)));
        if ($lost === []) {
            Records::store($attachment->id, self::CHECKED_KEY, self::digest($offloader, $attachment));
        }

        return $lost;
    }

    /** Null for what is not an image of ours. The offloader asks this when the files may be about to leave the disk. */
    private static function inventory_of(int $id): ?Inventory
    {
        try {
            $attachment = Attachment::is_ours($id) ? Attachment::stored($id) : null;
            if ($attachment !== null && Expiry::note($attachment)) {
                $attachment->manifest->save($id);
            }

            return $attachment === null ? null : self::inventory($attachment);
        } catch (Exception) {
            return null;
        }
    }

    private static function inventory(Attachment $attachment): Inventory
    {
        $added = array_fill_keys($attachment->manifest->added_files(), null);
        foreach ($attachment->manifest->copies as $base_file => $copies) {
            $added = array_replace($added, array_fill_keys(Records::files($copies), $base_file));
        }
        $sizes = array_map(static fn(ImageFile $size): string => $size->file, $attachment->sizes());

        return new Inventory($attachment->id, $attachment->directory, $attachment->full()->file, $sizes, $added);
    }

    private static function digest(Offloader $offloader, Attachment $attachment): string
    {
        return md5(serialize([get_object_vars(self::inventory($attachment)), $offloader->state($attachment->id)]));
    }
}
