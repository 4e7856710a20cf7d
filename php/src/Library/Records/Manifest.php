<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;

/**
 * What we made for an attachment, and from what. It has a meta key of its own, since core rebuilds its metadata
 * from nothing. We delete no file that it does not list. docs/architecture.md describes the format.
 *
 * @phpstan-import-type Header from Input
 * @phpstan-import-type Stamp from ImageFile
 * @phpstan-import-type Place from Home
 * @phpstan-import-type Part from Framing
 * @phpstan-import-type Point from FocalPoint
 * @phpstan-import-type SubSize from Output
 * @phpstan-type StoredPlaceholder array{file: string, stamp: Stamp, placeholder: ?string, animated: bool}
 * @phpstan-type Origin array{file: string, filesize: ?int, header: Header, hash: string}
 * @phpstan-type Size array{part: Part, settings: string, made_bytes: ?int, is_extra?: true}
 * @phpstan-type StoredCopy array{stamp: Stamp, quality: int, file: ?string, filesize: int, refusal?: 'limit'|'damage', drops_hdr?: true}
 * @phpstan-type Widths array{between: list<int>, added: list<int>}
 * @phpstan-type ExtraSize array{entry: SubSize, crop: string, point: ?Point, cover?: array{file: string, stamp: Stamp}}
 * @phpstan-type Stray array{length: int, is_added: bool}
 * @phpstan-type ExtraSizes array{file: string, stamp: Stamp, widths: Widths, subject: ?Point, files: list<ExtraSize>}
 * @phpstan-type Stored array{
 *     version?: int,
 *     home?: Place,
 *     source?: ?Origin,
 *     appearance?: ?StoredPlaceholder,
 *     sizes?: array<string, Size>,
 *     siblings?: array<string, array<string, StoredCopy>>,
 *     extras?: ?ExtraSizes,
 *     baselines?: array<string, ?Stamp>,
 *     strays?: array<string, Stray>,
 * }
 *
 * @internal
 * @mago-expect lint:too-many-methods -- Each is one small question or change.
 */
final class Manifest
{
    public const KEY = '_ferrotype_manifest';

    private const VERSION = 2;

    /** @var Place|null Where it was written. Version 1 did not say. */
    public readonly ?array $home;

    /** It was written elsewhere, has been cut down to what is true here, and is yet to be saved. */
    public bool $is_adopted = false;

    /** @var Origin|null The file that outputs come from, so that checking an attachment need not read it. */
    public ?array $input;

    /** @var StoredPlaceholder|null Of the attached file. */
    public ?array $placeholder;

    /** @var array<string, Size> By file name, with those that a size had earlier. `made_bytes` is null unless we wrote it. */
    public array $sizes;

    /** @var array<string, array<string, StoredCopy>> By base file, then type or `Fitting` key. No `file`: not worth having. */
    public array $copies;

    /** @var ExtraSizes|null The extra sizes in use, and the attached file that they go with. `sizes` lists them too. */
    public ?array $extra_sizes;

    /** @var array<string, ?Stamp> The input, each size and each extra size as it was made. Null once someone has rewritten it. */
    public array $baselines;

    /** @var array<string, Stray> Files that nothing uses, by their path within the uploads folder. */
    public array $strays;

    /** @param Stored $stored */
    private function __construct(array $stored)
    {
        $this->home = $stored['home'] ?? null;
        $this->input = $stored['source'] ?? null;
        $this->placeholder = $stored['appearance'] ?? null;
        $this->sizes = $stored['sizes'] ?? [];
        $this->copies = $stored['siblings'] ?? [];
        $this->extra_sizes = $stored['extras'] ?? null;
        $this->baselines = $stored['baselines'] ?? [];
        $this->strays = $stored['strays'] ?? [];
    }

    /**
     * The first manifest that any of these sharers has, with the files that only the others list. It is unchecked:
     * an `Attachment` has the one to act on.
     *
     * @throws Exception If a later release wrote one.
     */
    public static function of(int ...$ids): self
    {
        $first = null;
        foreach ($ids as $id) {
            /** @var Stored $stored */
            $stored = Records::meta($id, self::KEY);
            $version = $stored['version'] ?? 0;
            if ($version > self::VERSION) {
                throw new Exception(
                    "its manifest has version {$version}, and this release of Ferrotype reads up to " . self::VERSION,
                );
            }
            if ($first === null) {
                $first = $stored === [] ? null : new self($stored);
            } elseif (($stored['home'] ?? null) === Home::of($id)) {
                $first->absorb(new self($stored));
            }
        }

        return $first ?? new self([]);
    }

    /** False for one that adoption has emptied, whose stored form still has to be replaced. */
    public function is_empty(): bool
    {
        return !$this->is_adopted && array_filter($this->claims()) === [];
    }

    public function save(int $id): void
    {
        Records::store($id, self::KEY, ['version' => self::VERSION, 'home' => Home::of($id), ...$this->claims()]);
    }

    public function note_size(string $file, Output $output, ?int $made_bytes): void
    {
        $this->sizes[$file] = [
            'part' => $output->framing->part,
            'settings' => $output->settings(),
            'made_bytes' => $made_bytes,
        ];
        if ($made_bytes !== null) {
            unset($this->baselines[$file]);
        }
    }

    public function note_extra_size(string $file, Output $output, ?int $made_bytes): void
    {
        $this->note_size($file, $output, $made_bytes);
        $this->sizes[$file]['is_extra'] = true;
    }

    /** Remembers a file that no size uses any more, so that it goes when the attachment does. */
    public function retire(string $file): void
    {
        $this->sizes[$file] ??= ['part' => Framing::WHOLE, 'settings' => '', 'made_bytes' => null];
    }

    /** Takes over a file that we added for another attachment. */
    public function inherit(string $file): void
    {
        $this->retire($file);
        $this->sizes[$file]['is_extra'] = true;
    }

    public function is_animated(): bool
    {
        return $this->input['header']['animated'] ?? $this->placeholder['animated'] ?? false;
    }

    /** Whether the file was made from an earlier content of the input. */
    public function is_outdated(string $file): bool
    {
        return ($this->sizes[$file]['settings'] ?? null) === '';
    }

    /** @param ExtraSize $extra_size */
    public function framing_of(array $extra_size): Framing
    {
        $image = $extra_size['entry'];

        return new Framing($image['width'], $image['height'], $this->sizes[$image['file']]['part'] ?? Framing::WHOLE);
    }

    /** Whether we wrote the file, and it still has that length. */
    public function vouches_for(ImageFile $image): bool
    {
        return ($this->sizes[$image->file]['made_bytes'] ?? null) === $image->bytes();
    }

    /** @return array<string, StoredCopy> Those that were made for the file as it is now. */
    public function copies_of(ImageFile $image): array
    {
        return array_filter(
            $this->copies[$image->file] ?? [],
            static fn(array $copy): bool => (
                $image->is_still($copy['stamp'])
                && (!isset($copy['drops_hdr']) || Settings::current()->hdr_copies)
            ),
        );
    }

    /** @return list<string> */
    public function copy_files(): array
    {
        return array_merge(...array_map(Records::files(...), array_values($this->copies)));
    }

    /** @return list<string> Every file that it lists. */
    public function files(): array
    {
        return [...array_keys($this->sizes), ...$this->copy_files()];
    }

    /** @return list<string> Those that WordPress alone would not have made. */
    public function added_files(): array
    {
        $extra_sizes = array_filter($this->sizes, static fn(array $size): bool => isset($size['is_extra']));

        return [...array_keys($extra_sizes), ...$this->copy_files()];
    }

    /** @param list<string> $files */
    public function forget(array $files): void
    {
        $this->sizes = array_diff_key($this->sizes, array_flip($files));
        $stays = static fn(array $copy): bool => !in_array($copy['file'] ?? null, $files, true);
        foreach ($this->copies as $file => $copies) {
            $this->copies[$file] = array_filter($copies, $stays);
        }
        $this->copies = array_filter($this->copies);
        if ($this->extra_sizes !== null) {
            $is_left = static fn(array $extra_size): bool => !in_array(
                Records::map($extra_size['entry'])['file'],
                $files,
                true,
            );
            $this->extra_sizes['files'] = array_values(array_filter($this->extra_sizes['files'], $is_left));
        }
    }

    /** @return StoredPlaceholder|null Unless it is of another file, or of an earlier content. */
    public function placeholder_of(ImageFile $full): ?array
    {
        return self::describes($this->placeholder, $full) ? $this->placeholder : null;
    }

    /** @return ExtraSizes|null Unless they are of another file, or of an earlier content. */
    public function extra_sizes_of(ImageFile $full): ?array
    {
        return self::describes($this->extra_sizes, $full) ? $this->extra_sizes : null;
    }

    /** For an input that has been replaced: no size follows today's settings any more. */
    public function outdate(): void
    {
        $this->sizes = array_map(static fn(array $size): array => ['settings' => ''] + $size, $this->sizes);
        $this->placeholder = null;
    }

    /** For a file that is being overwritten, perhaps by another picture of just as many bytes. */
    public function distrust(string $file): void
    {
        $this->distrust_copies($file);
        if (($this->placeholder['file'] ?? null) === $file) {
            $this->placeholder = null;
            $this->input = null;
        }
        if ($this->extra_sizes !== null && $this->extra_sizes['file'] === $file) {
            $this->extra_sizes['stamp'] = ImageFile::NEVER;
        }
    }

    /** They stay listed, so that their files are replaced or deleted. */
    public function distrust_copies(string $file): void
    {
        foreach ($this->copies[$file] ?? [] as $type => $copy) {
            $this->copies[$file][$type] = ['stamp' => ImageFile::NEVER] + $copy;
        }
    }

    /** @return array<array-key, mixed> Under their stored keys, some of which are older than the properties' names. */
    private function claims(): array
    {
        return [
            'source' => $this->input,
            'appearance' => $this->placeholder,
            'sizes' => $this->sizes,
            'siblings' => $this->copies,
            'extras' => $this->extra_sizes,
            'baselines' => $this->baselines,
            'strays' => $this->strays,
        ];
    }

    private function absorb(self $other): void
    {
        $this->sizes += $other->sizes;
        $this->copies += $other->copies;
        $this->baselines += $other->baselines;
        $this->strays += $other->strays;
        array_map($this->inherit(...), array_diff($other->copy_files(), $this->files()));
    }

    /** @param StoredPlaceholder|ExtraSizes|null $known */
    private static function describes(?array $known, ImageFile $full): bool
    {
        return $known !== null && $known['file'] === $full->file && $full->is_still($known['stamp']);
    }
}
