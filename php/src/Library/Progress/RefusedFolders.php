<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Fitting;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Storage\Stat;
use Throwable;

/**
 * The folders in which the web server serves a picture but refuses its copy, as a shop's folder of downloads may.
 * Only a request can tell, so one copy in each folder is asked for.
 *
 * @internal
 */
final class RefusedFolders
{
    private const OPTION = 'ferrotype_refused_folders';

    private const TIMEOUT_SECONDS = 5;

    private const ROWS_PER_QUERY = 5000;

    /** The newest images of a folder may be waiting for their copies, or have none. */
    private const SAMPLES_PER_FOLDER = 5;

    public static function refuses(string $folder): bool
    {
        return isset(self::refused()[$folder]);
    }

    /** @return array<array-key, int> The HTTP status, by folder. */
    public static function refused(): array
    {
        return array_map(Records::integer(...), Records::map(get_option(self::OPTION)));
    }

    /** Asks for that long at most. A folder keeps its verdict when there is no clear answer. Returns whether any changed. */
    public static function survey(float $seconds): bool
    {
        [$deadline, $before, $samples] = [microtime(true) + $seconds, self::refused(), self::samples()];
        $refused = array_intersect_key($before, $samples);
        // WordPress's own dated folders seldom have rules, so they come last.
        $is_dated = static fn(string|int $folder): bool => preg_match('~^\d{4}/\d\d$~', (string) $folder) === 1;
        $dated = array_diff_key(array_filter($samples, $is_dated, ARRAY_FILTER_USE_KEY), $refused);
        foreach (array_diff_key($samples, $dated) + $dated as $folder => $ids) {
            $status = microtime(true) < $deadline ? self::ask($ids) : null;
            if ($status === 200) {
                unset($refused[$folder]);
            } elseif ($status !== null) {
                $refused[$folder] = $status;
            }
        }

        return $refused !== $before && update_option(self::OPTION, $refused, false);
    }

    /** @return array<array-key, list<int>> By folder, the newest first. */
    private static function samples(): array
    {
        $sql =
            'SELECT upload.post_id, upload.meta_value FROM {postmeta} upload JOIN {postmeta} state ON state.post_id = upload.post_id'
            . " WHERE upload.meta_key = '_wp_attached_file' AND state.meta_key = %s AND upload.post_id < %d"
            . ' AND NOT EXISTS (SELECT 1 FROM {postmeta} why WHERE why.post_id = upload.post_id AND why.meta_key = %s AND why.meta_value <> %s)'
            . ' ORDER BY upload.post_id DESC LIMIT %d';
        [$samples, $below] = [[], PHP_INT_MAX];
        do {
            $rows = Database::rows(
                $sql,
                Receipt::KEY,
                $below,
                Status::REASON_KEY,
                Reason::Refused->value,
                self::ROWS_PER_QUERY,
            );
            foreach ($rows as [$id, $file]) {
                $below = (int) $id;
                $samples[dirname($file)] = array_slice(
                    [...($samples[dirname($file)] ?? []), $below],
                    0,
                    self::SAMPLES_PER_FOLDER,
                );
            }
        } while (count($rows) === self::ROWS_PER_QUERY);

        return $samples;
    }

    /**
     * @param list<int> $ids
     * @return int|null The status of the first copy that is on this disk and served from it.
     */
    private static function ask(array $ids): ?int
    {
        $base_url = wp_get_upload_dir()['baseurl'] ?? '';
        foreach ($ids as $id) {
            $url = (string) wp_get_attachment_url($id);
            $pairs = str_starts_with($url, "{$base_url}/") ? self::copies($id) : [];
            $statuses = array_map(static fn(array $pair): ?int => self::compare(dirname($url), ...$pair), $pairs);
            if ($statuses !== []) {
                return in_array(null, $statuses, true) ? null : max($statuses);
            }
        }

        return null;
    }

    /** @return array<string, array{string, string}> For each format, a copy and the file that it stands for. */
    private static function copies(int $id): array
    {
        try {
            $attachment = Attachment::stored($id);
        } catch (Throwable) {
            return [];
        }
        $pairs = [];
        foreach ($attachment->image_files() as $image) {
            foreach (Fitting::leave_out($attachment->manifest->copies[$image->file] ?? []) as $type => [
                'file' => $copy,
            ]) {
                if ($copy !== null && Stat::of($attachment->path($copy)) !== null) {
                    $pairs[$type] ??= [$copy, $image->file];
                }
            }
        }

        return $pairs;
    }

    /** A site behind a password refuses both files, and that says nothing about the format. */
    private static function compare(string $folder_url, string $copy, string $base_file): ?int
    {
        $status = self::status("{$folder_url}/" . rawurlencode($copy));
        $is_refusal = in_array($status, [401, 403, 404, 406, 410, 415], true);

        return $status === 200 || $is_refusal && self::status("{$folder_url}/" . rawurlencode($base_file)) === 200
            ? $status
            : null;
    }

    private static function status(string $url): int
    {
        return (int) wp_remote_retrieve_response_code(wp_remote_head($url, [
            'timeout' => self::TIMEOUT_SECONDS,
            // As in core's own requests to the site.
            'sslverify' => Records::flag(apply_filters('https_local_ssl_verify', false, $url)),
        ]));
    }
}
