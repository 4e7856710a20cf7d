<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Settings;

/**
 * What a visitor saves on some images, and what that costs in disk. A visitor fetches one size of an image, so only
 * one counts towards the saving. Every file that we added counts towards the cost.
 *
 * @internal
 */
final class Figures
{
    /** The default of core's `large`. */
    private const USUAL_SIDE = 1024;

    /**
     * @param int $before The bytes of each image's usual file, added up.
     * @param int $after Those of what pages link in its place.
     */
    public function __construct(
        public readonly int $images = 0,
        public readonly int $before = 0,
        public readonly int $after = 0,
        public readonly int $disk = 0,
    ) {}

    public static function of(Attachment $attachment): self
    {
        $usual = self::usual_file($attachment);

        return new self(
            1,
            $usual->bytes(),
            self::copy_bytes($attachment, $usual) ?? $usual->bytes(),
            self::added_bytes($attachment),
        );
    }

    /** The size that the editor puts in a post, or the nearest to it. An animation moves only at full size. */
    public static function usual_file(Attachment $attachment): ImageFile
    {
        $sizes = $attachment->manifest->is_animated() ? [] : $attachment->sizes();
        $distance = static fn(ImageFile $file): int => abs(max($file->width, $file->height) - self::USUAL_SIDE);
        $nearest = $attachment->full();
        foreach ($sizes as $size) {
            $nearest = $distance($size) < $distance($nearest) ? $size : $nearest;
        }

        return $sizes['large'] ?? $nearest;
    }

    public function plus(self $other): self
    {
        return new self(
            $this->images + $other->images,
            $this->before + $other->before,
            $this->after + $other->after,
            $this->disk + $other->disk,
        );
    }

    public function per_image(): self
    {
        $mean = fn(int $bytes): int => intdiv($bytes, max(1, $this->images));

        return new self(min(1, $this->images), $mean($this->before), $mean($this->after), $mean($this->disk));
    }

    /** Never 100, since something is still fetched. */
    public function percent_smaller(): int
    {
        return $this->before === 0 ? 0 : (int) min(99, round((100 * ($this->before - $this->after)) / $this->before));
    }

    /** Null where pages link the file itself. */
    private static function copy_bytes(Attachment $attachment, ImageFile $file): ?int
    {
        $settings = Settings::current()->for_picture($attachment->manifest->is_animated());
        if (
            $settings->excludes_file(Attachment::attached_file($attachment->id))
            || $settings->excludes_picture($attachment->id)
            || RefusedFolders::refuses($attachment->folder())
        ) {
            return null;
        }
        // A bare `img` can offer one format, and takes the one that most browsers show.
        $types = $settings->markup === 'img' ? array_reverse($settings->local_formats()) : $settings->local_formats();
        $copies = $attachment->manifest->copies_of($file);
        foreach ($types as $type) {
            $copy = $copies[$type] ?? null;
            if ($copy !== null && $copy['file'] !== null && $attachment->has_file($copy['file'], $copy['filesize'])) {
                return $copy['filesize'];
            }
        }

        return null;
    }

    private static function added_bytes(Attachment $attachment): int
    {
        $bytes = 0;
        foreach ($attachment->manifest->copies as $copies) {
            foreach ($copies as $copy) {
                $bytes += $copy['file'] === null ? 0 : $copy['filesize'];
            }
        }
        foreach ($attachment->manifest->sizes as $size) {
            $bytes += isset($size['is_extra']) ? $size['made_bytes'] ?? 0 : 0;
        }

        return $bytes;
    }
}
