<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Media;

use Ferrotype\Plugin\Admin\Untranslated;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Storage\Records;
use WP_Post;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * Where an image's `Summary` shows: a column of the list, the media dialog's details, and a box on its edit screen.
 *
 * @internal
 */
final class Places
{
    private const NAME = 'ferrotype';

    private const HANDLE = 'ferrotype-optimise';

    public static function enqueue(): void
    {
        Untranslated::enqueue();
        wp_enqueue_style(self::HANDLE, plugins_url('assets/optimise.css', FILE), [], VERSION);
        $needs = ['wp-a11y', 'wp-api-fetch', 'wp-i18n'];
        wp_enqueue_script(self::HANDLE, plugins_url('assets/optimise.js', FILE), $needs, VERSION, true);
        wp_set_script_translations(self::HANDLE, 'ferrotype');
    }

    public static function add_column(mixed $columns): mixed
    {
        return is_array($columns) ? $columns + [self::NAME => self::title()] : $columns;
    }

    public static function show_column(mixed $column, mixed $id): void
    {
        if ($column === self::NAME && Attachment::is_ours(Records::integer($id))) {
            self::show(Summary::html(Records::integer($id)));
        }
    }

    /** Under the file's size and dimensions. A field would come last, out of sight. */
    public static function add_to_details(mixed $details, mixed $post = null): mixed
    {
        // Other plugins also prepare attachments for their own scripts, on pages that visitors see.
        if (
            is_array($details)
            && is_array($details['compat'] ?? null)
            && $post instanceof WP_Post
            && Attachment::is_ours($post->ID)
            && current_user_can('upload_files')
        ) {
            $meta =
                Records::text($details['compat']['meta'] ?? null)
                . Summary::html($post->ID)
                . ComparisonLink::beside_work($post->ID);
            $details['compat'] = ['meta' => $meta] + Records::map($details['compat']);
        }

        return $details;
    }

    public static function add_box(mixed $post): void
    {
        if ($post instanceof WP_Post && Attachment::is_ours($post->ID)) {
            self::enqueue();
            add_meta_box(
                'ferrotype-summary',
                self::title(),
                static fn(): mixed => self::show(Summary::html($post->ID) . ComparisonLink::beside_work($post->ID)),
                'attachment',
                'side',
            );
        }
    }

    private static function show(string $html): void
    {
        // @mago-expect lint:no-unescaped-output
        echo $html;
    }

    private static function title(): string
    {
        return esc_html__('Optimisation', 'ferrotype');
    }
}
