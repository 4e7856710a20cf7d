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
        $obstacles = [];
        foreach (Coverage::reasons() as $code => $count) {
            $reason = Reason::from($code);
            $obstacles[] = $reason->is_obstacle() ? "{$reason->text()}: {$count}." : null;
        }
        $obstacles = implode(' ', array_filter($obstacles));
        /* translators: %d: a number of images */
        $checked = sprintf(__('Images checked against the disk: %d.', 'ferrotype'), $audit->inspected);

        return match (true) {
            RefusedFolders::refused() !== [] => self::refused(RefusedFolders::refused()),
            $audit->repairs > 0 => Finding::warning(
                __('Some of Ferrotype’s records were out of date', 'ferrotype'),
                sprintf(
                    /* translators: 1 and 2: numbers of images */
                    __(
                        'Of %1$d images checked, %2$d had files or records that were moved, rewritten or lost.',
                        'ferrotype',
                    ),
                    $audit->inspected,
                    $audit->repairs,
                ),
                __(
                    'Pages leave the affected copies out, and their repair is queued. "wp ferrotype regenerate" does it now.',
                    'ferrotype',
                ),
            ),
            $obstacles !== '' => Finding::warning(
                __('Visitors get no modern formats of some images', 'ferrotype'),
                $obstacles,
                __('"wp ferrotype status --without-copies" and the Media Library name the images.', 'ferrotype'),
            ),
            default => Finding::good(__('Ferrotype’s records agree with the files', 'ferrotype'), $checked),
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
            'It serves a picture but not its AVIF or WebP copy in %s, so pages leave those copies out.',
            'ferrotype',
        );

        return Finding::problem(
            __('The web server refuses Ferrotype’s formats', 'ferrotype'),
            sprintf($detail, implode(', ', $folders)),
            __(
                'Add avif and webp to the file types that the folder’s .htaccess or the server’s rules allow, then run "wp ferrotype doctor".',
                'ferrotype',
            ),
        );
    }
}
