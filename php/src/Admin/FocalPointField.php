<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin;

use Ferrotype\Exception;
use Ferrotype\Plugin\Library\Events\FocalPointChange;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Storage\Records;
use WP_Post;

use const Ferrotype\Plugin\FILE;
use const Ferrotype\Plugin\VERSION;

/**
 * The focal point picker, as one of an attachment's fields. Core checks the nonce when it saves them.
 *
 * @internal
 */
final class FocalPointField
{
    private const NAME = 'ferrotype_focal_point';

    private const HANDLE = 'ferrotype-focal-point';

    private const PREVIEW_WIDTH = 300;

    /** Page builders open the media dialog outside the admin too. */
    public static function register(): void
    {
        add_filter('attachment_fields_to_edit', self::add(...), 10, 2);
        add_filter('attachment_fields_to_save', self::save(...), 10, 2);
        add_action('wp_enqueue_media', self::enqueue(...), 10, 0);
        add_action('add_meta_boxes_attachment', self::enqueue(...), 10, 0);
    }

    private static function enqueue(): void
    {
        wp_enqueue_style(self::HANDLE, plugins_url('assets/focal-point.css', FILE), [], VERSION);
        wp_enqueue_script(self::HANDLE, plugins_url('assets/focal-point.js', FILE), ['wp-a11y'], VERSION, true);
    }

    private static function add(mixed $fields, mixed $post = null): mixed
    {
        if (!is_array($fields) || !$post instanceof WP_Post || !self::is_editable($post->ID)) {
            return $fields;
        }
        $fields[self::NAME] = [
            'label' => esc_html__('Focal point', 'ferrotype'),
            'input' => 'html',
            'html' => self::html($post->ID),
        ];

        return $fields;
    }

    private static function save(mixed $post, mixed $fields = []): mixed
    {
        $id = Records::integer(Records::map($post)['ID'] ?? 0);
        $sent = Records::map(wp_unslash(Records::map(Records::map($fields)[self::NAME] ?? null)));
        // A form that was loaded before an edit describes another picture.
        if (($sent['file'] ?? null) === Attachment::attached_file($id) && self::is_editable($id)) {
            try {
                FocalPointChange::apply($id, FocalPoint::from_percentages($sent['x'] ?? null, $sent['y'] ?? null));
            } catch (Exception $failure) {
                wp_trigger_error(__METHOD__, $failure->getMessage());
            }
        }

        return $post;
    }

    private static function is_editable(int $id): bool
    {
        return Attachment::is_ours($id) && current_user_can('edit_post', $id);
    }

    private static function html(int $id): string
    {
        $point = FocalPoint::of($id);
        [$x, $y] = $point === null
            ? ['', '']
            : array_map(static fn(float $share): string => (string) round($share * 100, 1), $point);
        $name = "attachments[{$id}][" . self::NAME . ']';
        $element = "attachments-{$id}-" . self::NAME;
        $input = static fn(string $label, string $axis, string $value): string => sprintf(
            '<label>%s <input type="number" min="0" max="100" step="any" name="%s" value="%s"></label>',
            esc_html($label),
            esc_attr("{$name}[{$axis}]"),
            esc_attr($value),
        );

        return sprintf(
            '<div class="ferrotype-focal-point">'
            . '<div class="ferrotype-focal-picture"><img src="%1$s" alt="" draggable="false" loading="lazy">'
            . '<button type="button" class="ferrotype-focal-marker" id="%2$s" aria-describedby="%2$s-help" style="%3$s"></button></div>'
            . '<div class="ferrotype-focal-values">%4$s %5$s <button type="button" class="button ferrotype-focal-clear">%6$s</button></div>'
            . '<p class="description" id="%2$s-help">%7$s</p>'
            . '<input type="hidden" name="%8$s" value="%9$s"></div>',
            esc_url((string) wp_get_attachment_image_url($id, [self::PREVIEW_WIDTH, 0])),
            esc_attr($element),
            esc_attr($point === null ? '' : "left:{$x}%;top:{$y}%"),
            $input(__('Across (%)', 'ferrotype'), 'x', $x),
            $input(__('Down (%)', 'ferrotype'), 'y', $y),
            esc_html__('Clear', 'ferrotype'),
            esc_html__(
                'Crops keep this point in view. Click the picture, or use the arrow keys on the marker; Shift takes larger steps.',
                'ferrotype',
            ),
            esc_attr("{$name}[file]"),
            esc_attr(Attachment::attached_file($id)),
        );
    }
}
