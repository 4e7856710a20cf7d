<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Progress\RefusedFolders;
use Ferrotype\Plugin\Queue\Audit;

/**
 * Checks that visitors get the copies that are on record.
 *
 * @internal
 */
final class Copies
{
    private const PAGE_SECONDS = 1;

    private const COMMAND_SECONDS = 20;

    /** Goes by the web server's last answers. */
    public static function check(): Finding
    {
        return self::finding(Audit::run(self::PAGE_SECONDS));
    }

    public static function check_with_requests(): Finding
    {
        return self::finding(Audit::run_with_requests(self::COMMAND_SECONDS));
    }

    public static function check_briefly_with_requests(): Finding
    {
        return self::finding(Audit::run_with_requests(self::PAGE_SECONDS));
    }

    private static function finding(Audit $audit): Finding
    {
        $is_obstacle = static fn(string $code): bool => Reason::from($code)->is_obstacle();
        $obstacles = array_filter(Coverage::reasons(), $is_obstacle, ARRAY_FILTER_USE_KEY);
        /* translators: %d: a number of images */
        $checked = sprintf(__('Images checked against the disk: %d.', 'ferrotype'), $audit->inspected);

        return match (true) {
            RefusedFolders::refused() !== [] => self::refused(RefusedFolders::refused()),
            $audit->repairs > 0 => Finding::warning(
                __('Ferrotype is repairing some images’ lighter copies', 'ferrotype'),
                sprintf(
                    /* translators: 1 and 2: numbers of images */
                    __(
                        'Of %1$d images checked, %2$d had files or records that were moved, changed or lost, as happens when a site is moved or another plugin edits images. Until they are repaired, pages do without the affected copies.',
                        'ferrotype',
                    ),
                    $audit->inspected,
                    $audit->repairs,
                ),
                __(
                    'You need not do anything: the repair runs in the background. To have it done now, keep Media › Optimise open, or run "wp ferrotype regenerate".',
                    'ferrotype',
                ),
            ),
            $obstacles !== [] => self::hindered($obstacles),
            default => Finding::good(__('Ferrotype’s records agree with the files', 'ferrotype'), $checked),
        };
    }

    /** @param array<string, int> $counts The number of images, by the code of an obstacle. */
    private static function hindered(array $counts): Finding
    {
        $details = [__('They are sent as they would be without Ferrotype.', 'ferrotype')];
        $cures = [__(
            'The Media Library’s list marks them “Not optimised”, and "wp ferrotype status --without-copies" names them.',
            'ferrotype',
        )];
        foreach ($counts as $code => $count) {
            $reason = Reason::from($code);
            /* translators: 1: a reason, such as "Ferrotype cannot read this format", 2: a number of images */
            $detail = _n('%1$s (%2$d image).', '%1$s (%2$d images).', $count, 'ferrotype');
            $details[] = sprintf($detail, $reason->text(), $count);
            $cures[] = self::cure_for($reason);
        }

        return Finding::warning(
            __('Visitors get no lighter copies of some images', 'ferrotype'),
            implode(' ', $details),
            implode(' ', $cures),
        );
    }

    private static function cure_for(Reason $obstacle): string
    {
        return match ($obstacle) {
            Reason::Unsupported => __('Upload those in another format again as JPEG or PNG.', 'ferrotype'),
            Reason::Unpublished => __(
                'For those on another host, ask whoever set up your CDN or cloud storage to connect Ferrotype to it.',
                'ferrotype',
            ),
            Reason::Unreadable => __(
                'Ask your host to let the web server read every file in the uploads folder.',
                'ferrotype',
            ),
            default => __('Ask your host to allow .avif and .webp files in the uploads folder.', 'ferrotype'),
        };
    }

    /** @param array<array-key, int> $statuses By folder. */
    private static function refused(array $statuses): Finding
    {
        $folders = array_map(
            static fn(string|int $folder, int $status): string => (
                ($folder === '.' ? 'uploads' : "uploads/{$folder}") . " (HTTP {$status})"
            ),
            array_keys($statuses),
            $statuses,
        );
        /* translators: %s: a list of folders */
        $detail = __(
            'It sends your pictures but refuses their AVIF or WebP copies in %s. Those pictures still show, but visitors get the heavier files.',
            'ferrotype',
        );

        return Finding::problem(
            __('The web server blocks Ferrotype’s lighter copies', 'ferrotype'),
            sprintf($detail, implode(', ', $folders)),
            __(
                'If a security or shop plugin limits the file types there, allow avif and webp in its settings. Otherwise ask your host to allow them in the folder’s .htaccess or the server’s rules. Then reload Media › Optimise, or run "wp ferrotype doctor", to test again.',
                'ferrotype',
            ),
        );
    }
}
