<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Clashes;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * Decides which of core's sizes have to be made.
 *
 * @internal
 */
final class SubSizePlanner
{
    public static function fill(Plan $plan): void
    {
        $attachment = $plan->attachment;
        $sizes = Records::map(apply_filters(
            'intermediate_image_sizes_advanced',
            wp_get_registered_image_subsizes(),
            $attachment->metadata,
            $attachment->id,
        ));
        $plan->wanted = $plan->editor->plan_sizes($sizes);

        $is_due = static fn(Output $target, string|int $name): bool => (
            $plan->scope->includes($name)
            && (
                $plan->scope->sizes
                || self::is_awaited($attachment, $name, Records::map($sizes[$name] ?? null), $target)
            )
        );
        self::plan_sizes($plan, array_filter($plan->wanted, $is_due, ARRAY_FILTER_USE_BOTH));
    }

    /** @param array<array-key, Output> $due */
    private static function plan_sizes(Plan $plan, array $due): void
    {
        $attachment = $plan->attachment;
        $entries = $attachment->sizes();
        $new = [];
        foreach ($due as $name => $target) {
            $entry = $entries[$name] ?? null;
            if ($entry !== null && self::is_edited_apart($attachment, $name, $entry)) {
                continue;
            }
            if ($entry === null || !self::is_file_for($plan, $entry, $target)) {
                $new[$name] = self::apart_from_strangers($plan, $target);
            } elseif (self::needs_making($plan, $entry, $target)) {
                $plan->sizes[$name] = $plan->editor->plan_framing(
                    new Framing($entry->width, $entry->height, $target->framing->part),
                )->at($entry->path);
            }
        }
        $plan->sizes += Clashes::with_uploads($new);
    }

    /** A converted size of `cat.jpg` has the name of one of `cat.webp`'s. */
    private static function apart_from_strangers(Plan $plan, Output $target): Output
    {
        $picture = $plan->editor->input_file();
        $own = [...array_keys($plan->attachment->entries()), ...$plan->attachment->manifest->files()];
        $namesake = preg_replace('/\w+$/', pathinfo($target->path, PATHINFO_EXTENSION), wp_basename($picture->path));
        $is_taken =
            $namesake !== null
            && !in_array($namesake, [...$own, wp_basename($picture->path)], true)
            && Files::size($plan->attachment->path($namesake)) !== null;

        return $is_taken ? $target->marked(pathinfo($picture->path, PATHINFO_EXTENSION)) : $target;
    }

    /**
     * Every run makes a size that a page has asked for or that is lost, and a crop whose focal point has moved.
     *
     * @param array<array-key, mixed> $size
     */
    private static function is_awaited(Attachment $attachment, string|int $name, array $size, Output $target): bool
    {
        $entry = $attachment->sizes()[$name] ?? null;
        if ($entry === null) {
            return MissingSizes::has_sub_size($attachment->id, $name);
        }
        if (self::is_lost($attachment, $entry)) {
            return $target->framing->is_about($entry->width, $entry->height);
        }
        $has_followed_a_point = Framing::unmarked($entry->file) !== $entry->file;

        return (isset($size['focus']) || $has_followed_a_point) && self::has_moved($attachment, $entry, $target);
    }

    /** Some plugins list sizes that they make on request, so only a file that we have seen can be lost. */
    public static function is_lost(Attachment $attachment, ImageFile $entry): bool
    {
        $manifest = $attachment->manifest;
        $was_seen = isset($manifest->sizes[$entry->file]['made_bytes']) || isset($manifest->siblings[$entry->file]);
        $is_usable = $entry->exists() && ($attachment->has_file($entry->file) || !$manifest->vouches_for($entry));

        return $was_seen && !$is_usable && !Offloading::has_taken($attachment);
    }

    /** Whether the crop is now one that has another mark in its name. */
    private static function has_moved(Attachment $attachment, ImageFile $entry, Output $target): bool
    {
        $is_marked = static fn(string $path): bool => Framing::unmarked($path) !== $path;
        $part = $attachment->manifest->sizes[$entry->file]['part'] ?? null;

        return (
            $entry->path !== $target->path
            && ($is_marked($entry->path) || $is_marked($target->path))
            && ($part === null || !$target->framing->shows($part))
        );
    }

    /** The admin editor can apply a change to the thumbnail alone, or to everything else. */
    private static function is_edited_apart(Attachment $attachment, string|int $name, ImageFile $entry): bool
    {
        $differs = $entry->edit_mark() !== $attachment->full()->edit_mark();

        return $differs && ($entry->edit_mark() !== '' || $name === 'thumbnail') && $entry->exists();
    }

    /** Whether the size can keep its file's name, which posts may link to. */
    private static function is_file_for(Plan $plan, ImageFile $entry, Output $target): bool
    {
        $attachment = $plan->attachment;
        $is_upload = in_array($entry->file, [$attachment->full()->file, $attachment->original_file()], true);
        // Core gives two crops of one size one file. It goes to the one that has its name.
        $namesake = array_column($plan->wanted, null, 'path')[$entry->path] ?? $target;
        $is_meant_for_another = !$target->framing->shows($namesake->framing->part);

        if ($is_upload || $is_meant_for_another || self::has_moved($attachment, $entry, $target)) {
            return false;
        }

        return (
            $entry->mime_type === $target->encoding['format']
            && $target->framing->is_about($entry->width, $entry->height)
        );
    }

    public static function needs_making(Plan $plan, ImageFile $entry, Output $target): bool
    {
        if (!$entry->exists() || self::is_lost($plan->attachment, $entry)) {
            return !Offloading::has_taken($plan->attachment);
        }
        $manifest = $plan->attachment->manifest;
        // Nothing tells how a file from before the plugin was made. It is taken to follow today's settings.
        if (!isset($manifest->sizes[$entry->file])) {
            $manifest->note_size($entry->file, $target, null);
        }
        $known = $manifest->sizes[$entry->file];

        return $plan->scope->redoes(
            $known['settings'] === $target->settings() && $target->framing->shows($known['part']),
        );
    }
}
