<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

use WP_Error;
use WP_REST_Request;

/**
 * The theme functions over REST.
 *
 * @internal
 */
final class Routes
{
    private const TEXT = ['type' => 'string', 'maxLength' => 4000];

    private const OPTIONS = [
        'ratio' => self::TEXT,
        'crop' => self::TEXT,
        'densities' => ['type' => 'array', 'items' => ['type' => 'number']],
        'nth' => ['type' => 'integer', 'minimum' => 1],
        'alt' => self::TEXT,
        'class' => self::TEXT,
        'loading' => ['type' => 'string', 'enum' => ['lazy', 'eager']],
        'selector' => self::TEXT,
    ];

    public static function register(): void
    {
        foreach (['image', 'picture', 'background', 'image-data'] as $form) {
            register_rest_route('ferrotype/v1', "/{$form}/(?P<id>\\d+)", [
                'methods' => 'GET',
                'callback' => static fn(WP_REST_Request $request): array|WP_Error => self::answer($form, $request),
                'permission_callback' => self::check(...),
                'args' => ['layout' => ['required' => true] + self::TEXT] + self::OPTIONS,
            ]);
        }
    }

    /** A parameter of the same name in the query would come before the one in the path. */
    public static function id(WP_REST_Request $request): int
    {
        return absint($request->get_url_params()['id'] ?? 0);
    }

    public static function check(WP_REST_Request $request): bool|WP_Error
    {
        return Access::check(self::id($request));
    }

    /** Whoever sent the layout wrote it, so a mistake in it is reported to them. */
    public static function refusal(Call $call): ?WP_Error
    {
        return $call->mistake === null ? null : new WP_Error('ferrotype_invalid_layout', $call->mistake->getMessage(), [
                'status' => 400,
            ]);
    }

    /** @return array<string, mixed>|WP_Error */
    private static function answer(string $form, WP_REST_Request $request): array|WP_Error
    {
        $given = $request->get_params();
        $layout = (string) $given['layout'];
        $options = array_intersect_key($given, self::OPTIONS);

        $call = new Call(self::id($request), json_decode($layout, true) ?? $layout, $options);
        $call->reports = false;
        $call->makes_files = Access::may_make_files(wp_array_slice_assoc($given, [
            'layout',
            'ratio',
            'crop',
            'densities',
        ]));
        $answer = match ($form) {
            'image' => ['html' => $call->image()],
            'picture' => ['html' => $call->picture()],
            'background' => ['html' => $call->background()],
            default => $call->data() ?? [],
        };

        return self::refusal($call) ?? $answer;
    }
}
