<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Library\Progress\Selection;
use Ferrotype\Plugin\Offload\Links;
use Ferrotype\Plugin\Offload\Offloaders;
use Ferrotype\Plugin\Offload\UnknownOffloader;
use Ferrotype\Plugin\Queue\BucketAudit;
use Ferrotype\Plugin\Storage\Database;

/**
 * Checks that our files get to where the site's images are served from.
 *
 * @internal
 */
final class Offload
{
    /** Some offloaders take only new uploads, and some only old ones. */
    private const SAMPLE_AT_EACH_END = 25;

    public static function check(): Finding
    {
        $sample = self::sample();
        $stranded = array_values(array_filter($sample, static fn(int $id): bool => !Links::reach_visitors($id)));
        if ($stranded !== []) {
            return self::unknown($stranded[0], count($stranded), count($sample));
        }
        $title = __('Ferrotype’s files reach visitors', 'ferrotype');
        $name = Offloaders::active()?->name();
        if ($name === null) {
            return Finding::good($title, __('No offloader stands in their way.', 'ferrotype'));
        }
        if (BucketAudit::is_under_way()) {
            /* translators: %s: a plugin's name */
            $detail = __(
                '%s keeps your images in cloud storage (a bucket). Until the check ends, some earlier copies may be missing there, or be public although their originals are private.',
                'ferrotype',
            );

            return Finding::warning(
                __('Ferrotype is checking its copies in your cloud storage', 'ferrotype'),
                sprintf($detail, $name),
                __(
                    'You need not do anything: the check runs in the background, and this notice then goes. To hurry it, your host can run "wp cron event run ferrotype_check_bucket" until it does.',
                    'ferrotype',
                ),
            );
        }

        /* translators: %s: a plugin's name */
        return Finding::good($title, sprintf(__('%s gets them, as private as their originals.', 'ferrotype'), $name));
    }

    private static function unknown(int $example, int $count, int $checked): Finding
    {
        $url = (string) wp_get_attachment_url($example);
        /* translators: 1: a number of images, 2: a larger number, 3: a host name, 4: an attachment's ID */
        $detail = __(
            '%1$d of the %2$d images checked are served from %3$s (ID %4$d is one), by a plugin or service that Ferrotype cannot hand files to. They still show, but get no lighter copies or extra widths from Ferrotype.',
            'ferrotype',
        );
        $detail = sprintf($detail, $count, $checked, (string) wp_parse_url($url, PHP_URL_HOST), $example);
        $privacy = __(
            'They seem to be private, since their addresses are signed. If Ferrotype made copies of them earlier, have someone check that those are private too.',
            'ferrotype',
        );

        return Finding::warning(
            __('Ferrotype cannot optimise images on your CDN or cloud storage', 'ferrotype'),
            UnknownOffloader::is_signed($url) ? "{$detail} {$privacy}" : $detail,
            __(
                'If that service optimises images itself, you can leave it so. WP Offload Media and S3 Uploads work with Ferrotype as they are. For anything else, send this to your developer: for a CDN that fetches from this server, return true from the filter ferrotype_can_publish_files; for a bucket, copy the files on the action ferrotype_files_written; then run "wp ferrotype regenerate".',
                'ferrotype',
            ),
        );
    }

    /** @return list<int> */
    private static function sample(): array
    {
        $sql = 'SELECT ID FROM {posts} WHERE ' . (new Selection())->condition() . ' ORDER BY ID';
        $ids = array_values(array_unique([
            ...Database::integers("{$sql} DESC LIMIT %d", self::SAMPLE_AT_EACH_END),
            ...Database::integers("{$sql} LIMIT %d", self::SAMPLE_AT_EACH_END),
        ]));
        _prime_post_caches($ids, false);

        return $ids;
    }
}
