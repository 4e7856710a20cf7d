<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;

/**
 * Cuts a manifest down to what is true here, when it was written elsewhere, before a move, or by a release that did
 * not note where. A claim stands if it is about this attachment's picture and its file is there, at the recorded length.
 *
 * @internal
 */
final class Adoption
{
    /** All that core and we put between an original's name and the extension of a file made from it. */
    private const SUFFIXES = '(-(scaled|rotated|size|e\d{13}|at\d+-\d+|\d+x\d+|jpe?g|png|gif|webp|avif|hei[cf]))*';

    /** @var list<string> */
    private readonly array $names;

    private readonly string $family;

    private function __construct(
        private readonly Attachment $attachment,
        private readonly bool $has_moved,
    ) {
        $attached = wp_basename(Attachment::attached_file($attachment->id));
        // Metadata that does not describe the attached file came from elsewhere too, so its names prove nothing.
        $described = Measuring::is_needed($attachment)
            ? []
            : [
                $attachment->original_file() ?? $attached,
                ...array_column($attachment->sizes(), 'file'),
            ];
        $this->names = [$attached, ...$described];
        $stem = preg_replace('/(-scaled|-rotated|-e\d{13})*\.\w+$/', '', $attached);
        $this->family = '/^' . preg_quote((string) $stem, '/') . '(?i)' . self::SUFFIXES . '\.\w+$/';
    }

    /** Changes the manifest in memory only. */
    public static function check(Attachment $attachment): void
    {
        [$manifest, $here] = [$attachment->manifest, Home::of($attachment->id)];
        $home = $manifest->home;
        $is_own =
            $home !== null
            && $home['site'] === $here['site']
            && in_array($home['id'], [$attachment->id, ...$attachment->sharers], true);
        if ($manifest->is_empty() || $is_own && dirname($home['file']) === dirname($here['file'])) {
            return;
        }
        $manifest->strays = $is_own ? $manifest->strays + Strays::left_in(dirname($home['file']), $manifest) : [];
        $manifest->is_adopted = true;
        (new self($attachment, $is_own))->keep_what_is_true();
        if ($home === null) {
            Rewrites::distrust_guesses($attachment);
        }
    }

    /** A manifest of version 1 does not say where its files are, so it is given its home before the attachment leaves. */
    public static function before_move(mixed $path, mixed $id = 0): mixed
    {
        $id = Records::integer($id);
        if ((Records::meta($id, Manifest::KEY)['version'] ?? null) === 1) {
            Attachment::stored($id)->manifest->save($id);
        }

        return $path;
    }

    private function keep_what_is_true(): void
    {
        $manifest = $this->attachment->manifest;
        foreach ($manifest->copies as $file => $copies) {
            $manifest->copies[$file] = array_filter(
                $copies,
                fn(array $copy): bool => (
                    $this->is_of_picture($file)
                    && ($copy['file'] === null || $this->is_there($copy['file'], $copy['filesize']))
                ),
            );
        }
        $manifest->forget(array_values(array_filter(
            array_keys($manifest->sizes),
            fn(string $file): bool => !$this->is_true_size($file),
        )));
        $manifest->baselines = array_filter($manifest->baselines, $this->is_of_picture(...), ARRAY_FILTER_USE_KEY);
        $manifest->input = $this->is_of_picture($manifest->input['file'] ?? '') ? $manifest->input : null;
        $manifest->placeholder = $this->is_of_picture($manifest->placeholder['file'] ?? '')
            ? $manifest->placeholder
            : null;
        $manifest->extra_sizes = $this->is_of_picture($manifest->extra_sizes['file'] ?? '')
            ? $manifest->extra_sizes
            : null;
    }

    private function is_true_size(string $file): bool
    {
        $size = $this->attachment->manifest->sizes[$file] ?? null;
        $length = isset($size['is_extra']) ? $size['made_bytes'] : null;

        return (
            in_array($file, $this->names, true)
            || $this->is_of_picture($file) && $this->is_there($file, $length)
            || $this->is_extra_size_in_use($file)
        );
    }

    /** An optimiser may have changed its length as it was written. */
    private function is_extra_size_in_use(string $file): bool
    {
        $records = array_column($this->attachment->manifest->extra_sizes['files'] ?? [], 'entry');
        $length = array_column($records, 'filesize', 'file')[$file] ?? null;

        return $length !== null && $this->is_of_picture($file) && $this->is_there($file, $length);
    }

    private function is_of_picture(string $file): bool
    {
        return in_array($file, $this->names, true) || preg_match($this->family, $file) === 1;
    }

    /** A file in a bucket is believed to be there, unless the attachment has moved: movers know only core's files. */
    private function is_there(string $file, ?int $length): bool
    {
        $path = $this->attachment->path($file);
        $actual = Files::is_local($path) ? Files::size($path) : null;
        if ($actual === null) {
            return !$this->has_moved && $this->attachment->has_file($file);
        }

        return $actual === ($length ?? $actual);
    }
}
