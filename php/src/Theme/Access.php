<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

use Ferrotype\Plugin\Storage\Records;
use WP_Error;
use WP_Post;

/**
 * What the sender of a REST request may see, and have made.
 *
 * @internal
 */
final class Access
{
    /**
     * A hidden image and a missing one get the same answer.
     *
     * @return true|WP_Error
     */
    public static function check(int $id): bool|WP_Error
    {
        $is_shown = (new Call($id, 'full'))->is_image() && self::may_see($id);

        return $is_shown ?: new WP_Error('ferrotype_no_image', __('There is no such image.', 'ferrotype'), [
            'status' => 404,
        ]);
    }

    /** @param array<array-key, mixed> $parameters All of a request's that choose the sizes and crops of files. */
    public static function may_make_files(array $parameters): bool
    {
        /**
         * Filters the layouts whose files anyone may have made through the REST API.
         *
         * @param list<array<string, mixed>|string> $layouts Each is a `layout`, or an array of request parameters.
         */
        $listed = Records::map(apply_filters('ferrotype_rest_layouts', []));
        $as_text = static function (mixed $parameters): array {
            $given = array_filter(is_array($parameters) ? $parameters : ['layout' => $parameters]);
            ksort($given);

            return array_map(static fn(mixed $it): mixed => is_string($it) ? $it : wp_json_encode($it), $given);
        };

        return current_user_can('upload_files') || in_array($as_text($parameters), array_map($as_text, $listed), true);
    }

    private static function may_see(int $id): bool
    {
        $attachment = get_post($id);
        if (!$attachment instanceof WP_Post || $attachment->post_type !== 'attachment') {
            return false;
        }
        $parent = $attachment->post_parent > 0 ? get_post($attachment->post_parent) : null;
        $is_open = $attachment->post_status === 'inherit' && $attachment->post_password === '';

        return (
            ($is_open || current_user_can('edit_post', $id))
            && (!$parent instanceof WP_Post || self::may_read($parent))
        );
    }

    private static function may_read(WP_Post $post): bool
    {
        // Everyone who is logged in may "read" a published post, even of a type that has no pages.
        $is_readable =
            is_post_publicly_viewable($post)
            || $post->post_status === 'private' && current_user_can('read_post', $post->ID);

        return $is_readable && $post->post_password === '' || current_user_can('edit_post', $post->ID);
    }
}
