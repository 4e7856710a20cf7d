<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsivePics;

use Ferrotype\Plugin\Library\Records\FocalPoint;
use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Theme\Access;
use Ferrotype\Plugin\Theme\Routes as ThemeRoutes;
use WP_Error;
use WP_REST_Request;
use WP_REST_Response;

/**
 * `responsive-pics/v1`, under the same rules of access as our own routes.
 *
 * @internal
 */
final class Routes
{
    /** What each method calls the request's `classes`. */
    private const CLASSES = ['image' => 'img_classes', 'picture' => 'picture_classes', 'background' => 'bg_classes'];

    public static function register(): void
    {
        if (!is_a('ResponsivePics', ResponsivePics::class, true)) {
            return;
        }
        register_rest_field('attachment', 'focal_point', ['get_callback' => self::focal_point(...)]);
        foreach (array_keys(self::CLASSES) as $form) {
            register_rest_route('responsive-pics/v1', "/(get-)?{$form}(-data)?/(?P<id>\\d+)", [
                'methods' => 'GET',
                'callback' => static fn(WP_REST_Request $request): object => self::answer($form, $request),
                'permission_callback' => ThemeRoutes::check(...),
                'args' => ['sizes' => ['required' => true, 'type' => 'string', 'maxLength' => 4000]],
            ]);
        }
    }

    /** @return array{x: float, y: float} In per cent. */
    private static function focal_point(mixed $attachment): array
    {
        [$x, $y] = FocalPoint::of(Records::integer(Records::map($attachment)['id'] ?? null)) ?? [0.5, 0.5];

        return ['x' => round($x * 100, 1), 'y' => round($y * 100, 1)];
    }

    /** @param 'image'|'picture'|'background' $form */
    private static function answer(string $form, WP_REST_Request $request): WP_REST_Response|WP_Error
    {
        // Clients of the original may encode twice, since it decodes twice.
        $given = array_map(urldecode(...), array_filter($request->get_params(), is_string(...)));
        $given = ['id' => ThemeRoutes::id($request), self::CLASSES[$form] => $given['classes'] ?? null] + $given;

        $image = new Image($given, $form);
        $image->call->reports = false;
        $image->call->makes_files = Access::may_make_files([
            'layout' => $given['sizes'] ?? '',
            'crop' => $given['crop'] ?? null,
        ]);
        $answer = stripos($request->get_route(), '-data/') === false ? $image->html() : $image->data();
        $seconds = Records::flag(Configuration::$wp_rest_cache)
            ? Records::integer(Configuration::$wp_rest_cache_duration)
            : 0;
        $caching = is_user_logged_in() ? 'no-store' : "max-age={$seconds}";

        return ThemeRoutes::refusal($image->call) ?? new WP_REST_Response($answer, 200, ['Cache-Control' => $caching]);
    }
}
