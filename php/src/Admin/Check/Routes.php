<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Check;

use Ferrotype\Plugin\Admin\Media\Summary;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Queue\Runner;
use Ferrotype\Plugin\Storage\Records;
use WP_Error;
use WP_REST_Request;

/**
 * What the page check's scripts call. The Media Library's Exclude button calls `exclusion` too. Core checks the nonce,
 * and the arguments against their schemas.
 *
 * @phpstan-import-type Facts from Picture
 * @phpstan-import-type FileFacts from Picture
 *
 * @internal
 */
final class Routes
{
    private const SLICE_SECONDS = 3;

    public static function register(): void
    {
        $list = ['type' => 'array', 'maxItems' => 10_000, 'required' => true];
        $urls = $list + ['items' => ['type' => 'string']];
        $ids = $list + ['items' => ['type' => 'integer']];
        self::add('pictures', self::describe(...), ['urls' => $urls, 'ids' => $ids]);
        self::add('work', self::work(...), ['ids' => $ids]);
        self::add('exclusion', self::exclude(...), [
            'id' => ['type' => 'integer', 'minimum' => 1, 'required' => true],
            'is_excluded' => ['type' => 'boolean', 'required' => true],
        ]);
    }

    /** @param array<string, array<string, mixed>> $arguments */
    private static function add(string $name, callable $callback, array $arguments): void
    {
        register_rest_route('ferrotype/v1', "/check/{$name}", [
            'methods' => 'POST',
            'permission_callback' => static fn(): bool => current_user_can(Hooks::CAPABILITY),
            'callback' => $callback,
            'args' => $arguments,
            'show_in_index' => false,
        ]);
    }

    /** @return array{files: object, pictures: object} `FileFacts` by address, and `Facts` by ID. */
    private static function describe(WP_REST_Request $request): array
    {
        $urls = array_values(array_map(Records::text(...), Records::map($request->get_param('urls'))));
        [$files, $pictures] = [[], []];
        foreach (Lookup::ids($urls, self::ids($request)) as $url => $id) {
            $picture = new Picture($id);
            $files[$url] = $picture->file(Lookup::file_name($url));
            $pictures[$id] ??= $picture->facts();
        }

        return ['files' => (object) $files, 'pictures' => (object) $pictures];
    }

    /** @return array{queued: int} How many of the pictures still wait. The queue takes the newest jobs first, as a page's are. */
    private static function work(WP_REST_Request $request): array
    {
        Runner::run(self::SLICE_SECONDS);
        $is_queued = static fn(int $id): bool => (new Picture($id))->is_queued();

        return ['queued' => count(array_filter(self::ids($request), $is_queued))];
    }

    /** @return array{picture: Facts, html: string}|WP_Error For the page check, and for the Media Library. */
    private static function exclude(WP_REST_Request $request): array|WP_Error
    {
        $id = Records::integer($request->get_param('id'));
        if (!Attachment::is_ours($id)) {
            $message = __('That picture is not in the Media Library.', 'ferrotype');

            return new WP_Error('ferrotype_no_picture', $message, ['status' => 404]);
        }
        $picture = new Picture($id);
        $picture->set_excluded($request->get_param('is_excluded') === true);

        return ['picture' => $picture->facts(), 'html' => Summary::html($id)];
    }

    /** @return list<int> */
    private static function ids(WP_REST_Request $request): array
    {
        return array_values(array_filter(array_map(Records::integer(...), Records::map($request->get_param('ids')))));
    }
}
