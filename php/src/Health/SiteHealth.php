<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Storage\Records;

/**
 * Shows the checks in Tools › Site Health.
 *
 * @phpstan-type Result array{test: string, label: string, status: string, badge: array{label: string, color: string}, description: string, actions: string}
 *
 * @internal
 */
final class SiteHealth
{
    /** It makes a request, so the page fetches it afterwards. */
    public const MEDIA_TYPE_TEST = 'ferrotype-media-type';

    public static function add_tests(mixed $tests): mixed
    {
        if (!is_array($tests)) {
            return $tests;
        }
        [$direct, $async] = [Records::map($tests['direct'] ?? null), Records::map($tests['async'] ?? null)];
        foreach (Checks::local() as $name => $check) {
            $direct["ferrotype-{$name}"] = [
                'label' => "Ferrotype: {$name}",
                'test' => static fn(): array => self::result("ferrotype-{$name}", $check()),
            ];
        }
        $async[self::MEDIA_TYPE_TEST] = [
            'label' => 'Ferrotype: media-type',
            'test' => self::MEDIA_TYPE_TEST,
            'async_direct_test' => self::media_type(...),
        ];

        return ['direct' => $direct, 'async' => $async] + $tests;
    }

    public static function answer_media_type(): void
    {
        check_ajax_referer('health-check-site-status');
        if (!current_user_can('view_site_health_checks')) {
            wp_send_json_error(null, 403);
        }
        wp_send_json_success(self::media_type());
    }

    /** @return Result */
    private static function media_type(): array
    {
        return self::result(self::MEDIA_TYPE_TEST, MediaType::check());
    }

    /** @return Result */
    private static function result(string $test, Finding $finding): array
    {
        $paragraph = static fn(string $text): string => $text === '' ? '' : '<p>' . esc_html($text) . '</p>';

        return [
            'test' => $test,
            'label' => $finding->title,
            'status' => match ($finding->level) {
                Finding::GOOD => 'good',
                Finding::WARNING => 'recommended',
                Finding::PROBLEM => 'critical',
            },
            'badge' => ['label' => __('Performance', 'ferrotype'), 'color' => 'blue'],
            'description' => $paragraph($finding->detail),
            'actions' => $paragraph($finding->cure),
        ];
    }
}
