<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Media;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Queue\Runner;
use Ferrotype\Plugin\Storage\Records;
use WP_Post;

/**
 * "Regenerate" in the Media Library. A row's link is a bulk action on one image, so core checks the nonce of both.
 *
 * @internal
 */
final class RegenerateAction
{
    private const NAME = 'ferrotype-regenerate';

    /** What has not been started by then is left to the queue. */
    private const SECONDS = 5;

    private const OUTCOMES = ['ferrotype-done', 'ferrotype-queued', 'ferrotype-failed'];

    public static function add_to_row(mixed $actions, mixed $post): mixed
    {
        if (!is_array($actions) || !$post instanceof WP_Post || !Summary::may_optimise($post->ID)) {
            return $actions;
        }
        $query = ['mode' => 'list', 'action' => self::NAME, 'ids' => $post->ID];
        $url = wp_nonce_url(add_query_arg($query, admin_url('upload.php')), 'bulk-media');

        return $actions
        + [self::NAME => sprintf('<a href="%s">%s</a>', esc_url($url), esc_html__('Regenerate', 'ferrotype'))];
    }

    public static function add_to_menu(mixed $actions): mixed
    {
        return is_array($actions) ? $actions + [self::NAME => esc_html__('Regenerate', 'ferrotype')] : $actions;
    }

    public static function handle(mixed $location, mixed $action, mixed $ids): mixed
    {
        if ($action !== self::NAME) {
            return $location;
        }
        $images = array_values(array_filter(
            array_unique(array_map(Records::integer(...), Records::map($ids))),
            Attachment::is_ours(...),
        ));
        $ids = array_values(array_filter($images, Summary::may_optimise(...)));
        if ($ids === [] && $images !== []) {
            wp_die(esc_html__('Sorry, you are not allowed to regenerate this image.', 'ferrotype'), 403);
        }
        self::regenerate($ids);

        $failed = count(array_filter(array_map(Status::failure(...), $ids)));
        $done = count(array_filter($ids, static fn(int $id): bool => Status::failure($id) === null && !Jobs::has($id)));
        $counts = array_combine(self::OUTCOMES, [$done, count($ids) - $done - $failed, $failed]);

        return add_query_arg(array_filter($counts), remove_query_arg(self::OUTCOMES, Records::text($location)));
    }

    public static function show_notices(): void
    {
        $count = static fn(string $name): int => (int) filter_input(INPUT_GET, $name, FILTER_VALIDATE_INT);
        [$done, $queued, $failed] = array_map($count, self::OUTCOMES);
        $notices = [
            /* translators: %d: a number of images */
            'success' => [$done, _n('%d image regenerated.', '%d images regenerated.', $done, 'ferrotype')],
            /* translators: %d: a number of images */
            'info' => [$queued, _n('%d image queued.', '%d images queued.', $queued, 'ferrotype')],
            'error' => [
                $failed,
                /* translators: %d: a number of images */
                _n('%d image could not be regenerated.', '%d images could not be regenerated.', $failed, 'ferrotype'),
            ],
        ];
        foreach ($notices as $type => [$number, $message]) {
            if ($number > 0) {
                wp_admin_notice(esc_html(sprintf($message, $number)), ['type' => $type, 'dismissible' => true]);
            }
        }
    }

    /** Has core take the counts out of the address, so that a reload does not show them again. */
    public static function add_removable_arguments(mixed $names): mixed
    {
        return is_array($names) ? array_merge($names, self::OUTCOMES) : $names;
    }

    /** @param list<int> $ids */
    private static function regenerate(array $ids): void
    {
        array_map(Status::pending(...), $ids);
        Jobs::add_many($ids, new Scope(sizes: true, force: true));
        $deadline = microtime(true) + self::SECONDS;
        for ($left = count($ids); $left > 0 && microtime(true) < $deadline; $left--) {
            // The queue takes its newest job first, so this runs one of those that were just added.
            Runner::run(0);
        }
    }
}
