<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * Why visitors get no copies of an image whose work is complete.
 *
 * @internal
 */
enum Reason: string
{
    case Unsupported = 'unsupported';
    case Unpublished = 'unpublished';
    case Refused = 'refused';
    case Unreadable = 'unreadable';
    case Elsewhere = 'elsewhere';
    case Off = 'off';
    case Excluded = 'excluded';
    case Animated = 'animated';
    case TooLong = 'too-long';
    case Hdr = 'hdr';
    case Modern = 'modern';
    case NotSmaller = 'not-smaller';

    /** These keep an image from counting as optimised. With the others, there is nothing to gain. */
    public const OBSTACLES = [self::Unsupported, self::Unpublished, self::Refused, self::Unreadable];

    public static function of(Attachment $attachment): ?self
    {
        [$settings, $manifest] = [Settings::current(), $attachment->manifest];
        $linked = array_intersect(Metadata::files(Metadata::with_ours($attachment)), $manifest->copy_files());
        $has_sources = static fn(ImageFile $image): bool => Metadata::foreign_sources($image, $attachment) !== [];

        return match (true) {
            !Editor::supports_mime_type($attachment->full()->mime_type) => self::Unsupported,
            $linked !== [] => RefusedFolders::refuses($attachment->folder()) ? self::Refused : null,
            $settings->formats === [] => self::Off,
            $settings->local_formats() === [],
            array_filter($attachment->image_files(), $has_sources) !== [],
                => self::Elsewhere,
            default => self::of_place($attachment) ?? self::of_picture($attachment),
        };
    }

    /** What follows from where its file lies, and so is known before any work. */
    public static function of_place(Attachment $attachment): ?self
    {
        return match (true) {
            Settings::current()->excludes_file(Attachment::attached_file($attachment->id)) => self::Excluded,
            !Offloading::can_publish($attachment) => self::Unpublished,
            default => null,
        };
    }

    public function is_obstacle(): bool
    {
        return in_array($this, self::OBSTACLES, true);
    }

    public function text(): string
    {
        return match ($this) {
            self::Unsupported => __('Ferrotype cannot read this format', 'ferrotype'),
            self::Unpublished => __('It is served from another host, which would not get the copies', 'ferrotype'),
            self::Refused => __('The web server refuses modern formats in its folder', 'ferrotype'),
            self::Unreadable => __('The web server may not read the copies', 'ferrotype'),
            self::Elsewhere => __('A CDN, the image service or another plugin makes them', 'ferrotype'),
            self::Off => __('Modern formats are switched off', 'ferrotype'),
            self::Excluded => __('It is excluded in the settings', 'ferrotype'),
            self::Animated => __('Its animation cannot be converted', 'ferrotype'),
            self::TooLong => __('Its animation has too many frames or pixels to convert', 'ferrotype'),
            self::Hdr => __('A copy would lose its HDR', 'ferrotype'),
            self::Modern => __('It has a modern format already', 'ferrotype'),
            self::NotSmaller => __('No copy came out smaller', 'ferrotype'),
        };
    }

    private static function of_picture(Attachment $attachment): self
    {
        $copies = array_merge(...array_map(
            static fn(ImageFile $image): array => array_values($attachment->manifest->copies_of($image)),
            array_values($attachment->image_files()),
        ));
        $header = $attachment->manifest->input['header'] ?? null;
        $refusals = array_column($copies, 'refusal');

        return match (true) {
            in_array('limit', $refusals, true) => self::TooLong,
            $refusals !== [] => self::Animated,
            Records::files($copies) !== [] => self::Unreadable,
            $copies !== [] => self::NotSmaller,
            $header['gain_map'] ?? false => self::Hdr,
            $attachment->manifest->is_animated() && !in_array($attachment->full()->mime_type, Settings::FORMATS, true)
                => self::Animated,
            default => self::Modern,
        };
    }
}
