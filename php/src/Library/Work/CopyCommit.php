<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Exception;
use Ferrotype\FileException;
use Ferrotype\ImageException;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Planning\PlannedCopy;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Metadata;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Saving;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Owners;

/**
 * The part of a commit that names and records copies.
 *
 * @phpstan-import-type Failure from Input
 *
 * @internal
 */
final class CopyCommit
{
    /** A fitted copy is worth a file of its own below this share of the ordinary one's bytes. */
    private const FITTED_SHARE = 0.95;

    /** @var list<array{PlannedCopy, ?string, int, 3?: 'limit'|'damage'}> With its name and size, or why it was refused. */
    private array $taken = [];

    public function __construct(
        private readonly Attachment $attachment,
    ) {}

    /** `cat.jpg` gives `cat-jpg.avif`, so that `cat.png` does not give the same. Later attempts are numbered. */
    public static function name(PlannedCopy $copy, int $attempt = 0): string
    {
        $stem =
            (string) preg_replace('/\.(\w+)$/', '-$1', wp_basename($copy->base_file)) . ($copy->fitting?->mark() ?? '');

        return $stem . ($attempt === 0 ? '' : "-{$attempt}") . '.' . wp_basename($copy->mime_type);
    }

    /**
     * @param string|Failure $result
     * @param string|null $base_bytes The base file's new bytes, if it is being made too.
     * @return array<string, string> The file to write, by path, if there is one.
     * @throws Exception
     */
    public function take(PlannedCopy $copy, string|array $result, ?string $base_bytes): array
    {
        // Browsers play what they can of a damaged animation, so that is no failure of the attachment.
        if (is_array($result) && $this->attachment->manifest->is_animated()) {
            $this->taken[] = [$copy, null, 0, $result['is_limit'] ? 'limit' : 'damage'];

            return [];
        }
        if (is_array($result) && !$result['is_limit']) {
            throw new ImageException($result['error']);
        }
        $to_beat = $base_bytes === null ? $this->image_of($copy)->bytes() : strlen($base_bytes);
        if ($copy->fitting !== null) {
            $to_beat = self::FITTED_SHARE * ($this->ordinary_bytes($copy) ?: $to_beat);
        }
        if (is_array($result) || strlen($result) >= $to_beat) {
            $this->taken[] = [$copy, null, 0];

            return [];
        }
        $name = $this->free_name($copy, $result);
        $this->taken[] = [$copy, $name, strlen($result)];

        return [$this->attachment->path($name) => $result];
    }

    /**
     * Takes copies that are no longer worth having out of the metadata while the manifest still lists them.
     * Afterwards they would pass for another plugin's, and stay there.
     *
     * @throws Exception
     */
    public function withdraw_dropped(): void
    {
        $manifest = $this->attachment->manifest;
        $before = $manifest->copies;
        foreach ($this->taken as [$copy, $name]) {
            $file = wp_basename($copy->base_file);
            $known = $before[$file][$copy->key()] ?? null;
            if ($name === null && isset($known['file'])) {
                $manifest->copies[$file][$copy->key()] = ['stamp' => ImageFile::NEVER] + $known;
            }
        }
        if ($manifest->copies !== $before) {
            Saving::save($this->attachment);
            $this->attachment->metadata = Metadata::with_ours($this->attachment);
        }
    }

    public function record(): void
    {
        [$manifest, $images] = [$this->attachment->manifest, $this->attachment->image_files()];
        foreach ($this->taken as $taken) {
            [$copy, $name, $bytes] = $taken;
            $image = $this->image_of($copy);
            $manifest->copies[$image->file][$copy->key()] = [
                'stamp' => $image->stamp(),
                'quality' => $copy->quality,
                'file' => $name,
                'filesize' => $bytes,
                ...(isset($taken[3]) ? ['refusal' => $taken[3]] : []),
                ...($manifest->input['header']['gain_map'] ?? false ? ['drops_hdr' => true] : []),
            ];
        }
        // Records of version 1 lack the hash.
        foreach ($images as $file => $image) {
            foreach ($manifest->copies_of($image) as $type => $known) {
                $known['stamp'] = $image->restamp($known['stamp']);
                $manifest->copies[$file][$type] = $known;
            }
        }
        // The copies of a file that is gone, as after `wp media regenerate`, go too.
        $unused = array_diff(
            array_keys($manifest->copies + $manifest->sizes),
            array_keys($images),
            $this->attachment->backup_files(),
        );
        foreach ($unused as $file) {
            if (Files::size($this->attachment->path($file)) === null && !Offloading::has_taken($this->attachment)) {
                unset($manifest->copies[$file], $manifest->sizes[$file]);
            }
        }
    }

    /** The length of the ordinary copy beside a fitted one, or 0 if there is none. */
    private function ordinary_bytes(PlannedCopy $fitted): int
    {
        foreach ($this->taken as [$copy, , $bytes]) {
            if ($copy->base_file === $fitted->base_file && $copy->key() === $fitted->mime_type) {
                return $bytes;
            }
        }

        return $this->attachment->manifest->copies_of($this->image_of($fitted))[$fitted->mime_type]['filesize'] ?? 0;
    }

    /** The file that a copy stands for. A sharer's crop around its own focal point is not among our files. */
    private function image_of(PlannedCopy $copy): ImageFile
    {
        return (
            $this->attachment->image_files()[wp_basename($copy->base_file)] ?? new ImageFile(
                $this->attachment->directory,
                [
                    'file' => $copy->base_file,
                ],
            )
        );
    }

    /**
     * A file with these very bytes is one that an interrupted run wrote and did not get to record.
     *
     * @throws FileException
     */
    private function free_name(PlannedCopy $copy, string $bytes): string
    {
        $known = $this->attachment->manifest->copies[wp_basename($copy->base_file)][$copy->key()] ?? null;
        $own = $known['file'] ?? null;
        // Our file may have been lost, and its name given to an upload.
        if (
            $own !== null
            && !in_array(Files::size($this->attachment->path($own)), [null, $known['filesize'] ?? 0], true)
        ) {
            $own = Owners::uploads_among([$this->attachment->path($own)]) === [] ? $own : null;
        }
        for ($attempt = 0; $own === null; $attempt++) {
            $path = $this->attachment->path(self::name($copy, $attempt));
            $size = Files::size($path);
            $own =
                $size === null || $size === strlen($bytes) && Files::read($path) === $bytes
                    ? self::name($copy, $attempt)
                    : null;
        }

        return $own;
    }
}
