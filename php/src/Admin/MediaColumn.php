<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use Ferrotype\Exception;
use Ferrotype\Plugin\Library\Progress\Inspection;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Storage\Records;

/**
 * The Media Library's column of savings and failures.
 *
 * @internal
 */
final class MediaColumn
{
    private const NAME = 'ferrotype';

    public static function add(mixed $columns): mixed
    {
        return is_array($columns) ? $columns + [self::NAME => esc_html__('Optimisation', 'ferrotype')] : $columns;
    }

    /** Core would split the spare width evenly between this column and the file's. */
    public static function add_style(): void
    {
        wp_add_inline_style('list-tables', '.fixed .column-' . self::NAME . ' { width: 15%; }');
    }

    public static function show(mixed $column, mixed $id): void
    {
        if ($column === self::NAME && Attachment::is_ours(Records::integer($id))) {
            [$headline, $detail] = self::describe(Records::integer($id));
            printf('%s<br><span class="description">%s</span>', esc_html($headline), esc_html($detail));
        }
    }

    /** The page names the file already, and authors have no business with the server's paths. */
    public static function without_path(string $cause, int $id): string
    {
        $path = (string) get_attached_file($id);

        return $path === '' ? $cause : str_replace(["{$path}: ", dirname($path) . '/'], '', $cause);
    }

    public static function bytes(int $bytes): string
    {
        return (string) size_format($bytes, $bytes < MB_IN_BYTES ? 0 : 1);
    }

    /** @return array{string, string} */
    private static function describe(int $id): array
    {
        Inspection::check($id);
        [$failure, $saved, $reason] = [Status::failure($id), Status::bytes_saved($id), Status::reason($id)];

        return match (true) {
            $failure !== null => [__('Failed', 'ferrotype'), self::without_path($failure, $id)],
            Jobs::has($id) => [__('Queued', 'ferrotype'), ''],
            $saved === null => [__('Not optimised', 'ferrotype'), ''],
            $reason?->is_obstacle() === true => [__('Not optimised', 'ferrotype'), $reason->text()],
            $reason !== null => [__('No AVIF or WebP copies', 'ferrotype'), $reason->text()],
            /* translators: %s: an amount of data, such as 120 KB */
            default => [sprintf(__('%s saved', 'ferrotype'), self::bytes($saved)), self::share($id, $saved)],
        };
    }

    private static function share(int $id, int $saved): string
    {
        try {
            $total = array_sum(array_map(
                static fn(ImageFile $file): int => $file->bytes(),
                Attachment::stored($id)->image_files(),
            ));
        } catch (Exception) {
            return '';
        }

        /* translators: %d: a percentage */
        return $total < $saved ? '' : sprintf(__('%d%% smaller', 'ferrotype'), (int) round((100 * $saved) / $total));
    }
}
