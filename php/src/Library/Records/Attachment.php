<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Storage\Stat;

/**
 * An image in the media library: core's metadata as it stands or is about to be saved, and what is true of our manifest.
 *
 * @internal
 */
final class Attachment
{
    public const METADATA_KEY = '_wp_attachment_metadata';

    public const BACKUPS_KEY = '_wp_attachment_backup_sizes';

    /** Core converts HEIC to JPEG but leaves the attachment's type. */
    public const MIME_TYPES = [
        'image/jpeg',
        'image/png',
        'image/gif',
        'image/webp',
        'image/avif',
        'image/heic',
        'image/heif',
    ];

    public readonly string $directory;

    public readonly Manifest $manifest;

    /**
     * @param array<array-key, mixed> $metadata
     * @param list<int> $sharers The other attachments that have the same file.
     * @throws Exception
     */
    public function __construct(
        public readonly int $id,
        public array $metadata,
        public readonly array $sharers = [],
    ) {
        $this->directory = dirname(Offloading::attached_path($id));
        $this->manifest = Manifest::of($id, ...$sharers);
        Adoption::check($this);
    }

    /**
     * @param list<int> $sharers
     * @throws Exception
     */
    public static function stored(int $id, array $sharers = []): self
    {
        return new self($id, Records::meta($id, self::METADATA_KEY), $sharers);
    }

    public static function is_ours(int $id): bool
    {
        return get_post_type($id) === 'attachment' && in_array(get_post_mime_type($id), self::MIME_TYPES, true);
    }

    public static function attached_file(int $id): string
    {
        return Records::text(get_post_meta($id, '_wp_attached_file', true));
    }

    /** About how large the original is, without asking the disk. */
    public static function recorded_bytes(int $id): int
    {
        $metadata = Records::meta($id, self::METADATA_KEY);

        // An original is commonly four times its scaled version.
        return Records::integer($metadata['filesize'] ?? 0) * (isset($metadata['original_image']) ? 4 : 1);
    }

    /** False where core could not read the file, and so recorded only its size. */
    public function is_measured(): bool
    {
        $full = $this->full();

        return $full->file !== '' && $full->width > 0 && $full->height > 0;
    }

    public function full(): ImageFile
    {
        return new ImageFile($this->directory, $this->metadata);
    }

    /** @return array<array-key, ImageFile> By the size's name. */
    public function sizes(): array
    {
        $image = fn(mixed $record): ImageFile => new ImageFile($this->directory, Records::map($record));

        return array_filter(
            array_map($image, Records::map($this->metadata['sizes'] ?? null)),
            static fn(ImageFile $size): bool => $size->file !== '',
        );
    }

    /** @return list<ImageFile> The extra sizes that show the picture as it is now, around today's focal point. */
    public function extra_sizes(): array
    {
        $images = [];
        $files = $this->manifest->extra_sizes_of($this->full())['files'] ?? [];
        foreach (Covers::still_covered($this, $files) as $file) {
            if (
                ($file['crop'] !== 'focal' || $file['point'] === FocalPoint::in_file($this->id, $this->full()->file))
                && $this->has_file($file['entry']['file'], $file['entry']['filesize'])
            ) {
                $images[] = new ImageFile($this->directory, $file['entry'] + ['crop' => $file['crop']]);
            }
        }

        return $images;
    }

    /** @return array<string, ImageFile> The attached file, the sizes and the extra sizes, by file name. */
    public function image_files(): array
    {
        return array_column([...$this->extra_sizes(), ...array_values($this->sizes()), $this->full()], null, 'file');
    }

    /** @return list<string> The names of the files from before each edit. */
    public function backup_files(): array
    {
        return Records::files(Records::meta($this->id, self::BACKUPS_KEY));
    }

    /** The name of the original, when the attached file is a scaled, turned or converted version. */
    public function original_file(): ?string
    {
        return wp_basename(Records::text($this->metadata['original_image'] ?? null)) ?: null;
    }

    public function is_edited(): bool
    {
        $before = Records::map(Records::meta($this->id, self::BACKUPS_KEY)['full-orig'] ?? null);

        return $before !== [] && ($before['file'] ?? null) !== $this->full()->file;
    }

    /** The best file to make outputs from: the edit if there is one, else the original if we can read it. */
    public function input_path(): string
    {
        $original = $this->is_edited() ? null : $this->original_file();
        $is_usable =
            $original !== null
            && Editor::supports_mime_type(wp_check_filetype($original)['type'])
            && (Files::size($this->path($original)) !== null || Offloading::is_yet_to_fetch($this, $original));

        return $is_usable ? $this->path($original) : $this->full()->path;
    }

    /** Whether a visitor can be sent to the file. Where asking would take a request, the records are believed. */
    public function has_file(string $file, ?int $length = null): bool
    {
        $stat = Stat::of($this->path($file));

        return $stat === null
            ? !Files::is_local($this->directory) || Offloading::has_taken($this)
            : $stat->length === ($length ?? $stat->length);
    }

    /** The same for work in the background, which can afford to ask a stream wrapper. */
    public function has_whole(string $file, int $length): bool
    {
        return Files::is_local($this->directory)
            ? $this->has_file($file, $length)
            : Files::size($this->path($file)) === $length;
    }

    /** Within the uploads folder, and `.` for that folder itself. */
    public function folder(): string
    {
        return dirname(self::attached_file($this->id));
    }

    public function path(string $file): string
    {
        return $this->directory . '/' . wp_basename($file);
    }
}
