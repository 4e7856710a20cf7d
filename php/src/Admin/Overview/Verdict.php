<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Overview;

use Ferrotype\Plugin\Health\Checks;
use Ferrotype\Plugin\Health\Finding;

/**
 * Whether everything works: one line if so, and else a notice for each thing that does not.
 *
 * @internal
 */
final class Verdict
{
    public static function html(): string
    {
        // The overview lists failed images itself, as they fail.
        $findings = [];
        foreach (array_diff_key(Checks::in_background(), ['failures' => true]) as $name => $check) {
            $findings[$name] = $check();
        }
        $at = static fn(string $level): array => array_filter(
            $findings,
            static fn(Finding $finding): bool => $finding->level === $level,
        );
        $troubles = [...$at(Finding::PROBLEM), ...$at(Finding::WARNING)];
        $item = static fn(string $text): string => '<li>' . esc_html($text) . '</li>';

        return sprintf(
            '%s<details><summary><span class="dashicons dashicons-yes-alt" aria-hidden="true"></span> %s</summary><ul>%s</ul></details>',
            implode('', array_map(self::notice(...), $troubles)),
            $troubles === [] ? esc_html__('Everything works', 'ferrotype') : esc_html__('What works', 'ferrotype'),
            implode('', array_map($item, array_intersect_key(self::assurances(), $at(Finding::GOOD)))),
        );
    }

    private static function notice(Finding $finding): string
    {
        return sprintf(
            '<div class="notice inline %s"><p><strong>%s</strong><br>%s</p><p>%s</p></div>',
            $finding->level === Finding::PROBLEM ? 'notice-error' : 'notice-warning',
            esc_html($finding->title),
            esc_html($finding->detail),
            esc_html($finding->cure),
        );
    }

    /** @return array<string, string> What it means that a check has passed, by its name. */
    private static function assurances(): array
    {
        return [
            'extension' => __('Ferrotype runs on this server.', 'ferrotype'),
            'codecs' => __('It can read and write each of its image formats.', 'ferrotype'),
            'cpu' => __('The server’s processor suits it.', 'ferrotype'),
            'cron' => __('No background work is overdue.', 'ferrotype'),
            'disk' => __('There is no sign of a full disk.', 'ferrotype'),
            'copies' => __('The copies that were checked are in place.', 'ferrotype'),
            'offloading' => __('New copies get to where your images are served from.', 'ferrotype'),
            'media-type' => __('The web server sends them in a way that browsers understand.', 'ferrotype'),
        ];
    }
}
