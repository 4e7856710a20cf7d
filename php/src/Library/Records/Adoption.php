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
    /** All that core and we put between an upload's name and the extension of a file made from it. */
    private const SUFFIXES = '(-(scaled|rotated|size|e\d{13}|at\d+-\d+|\d+x\d+|jpe?g|png|gif|webp|avif|hei[cf]))*';

    /** @var list<string> */
    private readonly array $names;

    private readonly string $family;

    private function __construct(
        private readonly Attachment $attachment,
        private readonly bool $has_moved,
    ) {
        $attached = wp_basename(Attachment::attached_file($attachment->id));
        // The metadata may be a copy too.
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
            && in_array($home['id'], [$attachment->id, ...$attachment->twins], true);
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
        foreach ($manifest->siblings as $file => $siblings) {
            $manifest->siblings[$file] = array_filter(
                $siblings,
                fn(array $sibling): bool => (
                    $this->is_of_picture($file)
                    && ($sibling['file'] === null || $this->is_there($sibling['file'], $sibling['filesize']))
                ),
            );
        }
        $manifest->forget(array_values(array_filter(
            array_keys($manifest->sizes),
            fn(string $file): bool => !$this->is_true_size($file),
        )));
        $manifest->baselines = array_filter($manifest->baselines, $this->is_of_picture(...), ARRAY_FILTER_USE_KEY);
        $manifest->source = $this->is_of_picture($manifest->source['file'] ?? '') ? $manifest->source : null;
        $manifest->appearance = $this->is_of_picture($manifest->appearance['file'] ?? '')
            ? $manifest->appearance
            : null;
        $manifest->extras = $this->is_of_picture($manifest->extras['file'] ?? '') ? $manifest->extras : null;
    }

    private function is_true_size(string $file): bool
    {
        $size = $this->attachment->manifest->sizes[$file] ?? null;
        $length = isset($size['is_extra']) ? $size['made_bytes'] : null;

        return (
            in_array($file, $this->names, true)
            || $this->is_of_picture($file) && $this->is_there($file, $length)
            || $this->is_extra_in_use($file)
        );
    }

    /** An optimiser may have changed its length as it was written. */
    private function is_extra_in_use(string $file): bool
    {
        $entries = array_column($this->attachment->manifest->extras['files'] ?? [], 'entry');
        $length = array_column($entries, 'filesize', 'file')[$file] ?? null;

        return $length !== null && $this->is_of_picture($file) && $this->is_there($file, $length);
    }

    private function is_of_picture(string $file): bool
    {
        return in_array($file, $this->names, true) || preg_match($this->family, $file) === 1;
    }

    /** Files in a bucket are taken at their word, but no mover is taken to have brought them along. */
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
