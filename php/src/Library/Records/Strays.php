<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Files;

/**
 * Files of ours that nothing uses: those left behind by whoever moved the attachment, knowing only core's files,
 * and those that a process was writing or deleting when it died.
 *
 * @phpstan-import-type Stray from Manifest
 *
 * @internal
 */
final class Strays
{
    /**
     * @param string $folder Within the uploads folder.
     * @return array<string, Stray>
     */
    public static function left_in(string $folder, Manifest $manifest): array
    {
        $strays = [];
        $added = $manifest->added_files();
        foreach ($manifest->files() as $file) {
            $name = self::name($folder, $file);
            $length = self::length($name);
            if ($length !== null) {
                $strays[$name] = ['length' => $length, 'is_added' => in_array($file, $added, true)];
            }
        }

        return $strays;
    }

    /** @param array<string, int> $lengths By path, in the attachment's own folder. */
    public static function note(Attachment $attachment, array $lengths): void
    {
        foreach ($lengths as $path => $length) {
            $attachment->manifest->strays[self::name($attachment->folder(), $path)] = [
                'length' => $length,
                'is_added' => true,
            ];
        }
    }

    /** Core's earlier sizes stay until the attachment goes, since posts may link to them. */
    public static function delete(Attachment $attachment, bool $only_added): void
    {
        $manifest = $attachment->manifest;
        // The attachment may have moved back, or the file may have been written in place.
        $in_use = $manifest->strays === [] ? [] : array_map($attachment->path(...), Neighbours::names_of($attachment));
        $doomed = [];
        foreach ($manifest->strays as $name => $stray) {
            if ($only_added && !$stray['is_added']) {
                continue;
            }
            unset($manifest->strays[$name]);
            if (self::length($name) === $stray['length'] && !in_array(self::path($name), $in_use, true)) {
                // The slash keeps a folder such as 2024 from becoming a number.
                $doomed[dirname($name) . '/'][] = wp_basename($name);
            }
        }
        foreach ($doomed as $key => $files) {
            $folder = rtrim($key, '/');
            foreach (array_diff($files, Neighbours::keep($attachment, $folder, $files)) as $file) {
                wp_delete_file(self::path(self::name($folder, $file)));
            }
        }
    }

    private static function name(string $folder, string $file): string
    {
        return ($folder === '.' ? '' : "{$folder}/") . wp_basename($file);
    }

    private static function length(string $name): ?int
    {
        return preg_match('~(^|/)\.\./~', $name) === 1 ? null : Files::size(self::path($name));
    }

    private static function path(string $name): string
    {
        return (wp_get_upload_dir()['basedir'] ?? '') . "/{$name}";
    }
}
