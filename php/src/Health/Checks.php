<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Closure;
use Ferrotype\Plugin\Requirements;

/**
 * The checks of `wp ferrotype doctor`, the overview and Site Health, by name.
 *
 * @internal
 */
final class Checks
{
    /** @return array<string, Closure(): Finding> Those that make no request. */
    public static function local(): array
    {
        $of_engine = Requirements::are_met() ? ['codecs' => Engine::codecs(...), 'cpu' => Engine::cpu(...)] : [];

        return [
            // Scripts that read the doctor's JSON know the check by this name.
            'extension' => Engine::in_use(...),
            ...$of_engine,
            'cron' => Background::cron(...),
            'disk' => Room::check(...),
            'failures' => Background::failures(...),
            'copies' => Copies::check(...),
            'offloading' => Offload::check(...),
            'server-delivery' => ServerDelivery::check(...),
        ];
    }

    /** @return array<string, Closure(): Finding> For a web request that no page waits for. */
    public static function in_background(): array
    {
        return [
            ...self::local(),
            'copies' => Copies::check_briefly_with_requests(...),
            'media-type' => MediaType::check(...),
        ];
    }

    /** @return array<string, Closure(): Finding> */
    public static function all(): array
    {
        return [
            ...self::local(),
            'copies' => Copies::check_with_requests(...),
            'server-delivery' => ServerDelivery::check_with_requests(...),
            'web-php' => WebPhp::compare(...),
            'media-type' => MediaType::check(...),
        ];
    }
}
