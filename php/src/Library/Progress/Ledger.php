<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Exception;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;

/**
 * Each attachment's `Figures` as its last work left them, in a row of post meta that the database can add up:
 * before, after and disk in twelve digits each, a hash of the attached file's path, and the digest of the settings
 * that the work followed. Sharers thus have equal rows, and their files are counted once.
 *
 * @internal
 */
final class Ledger
{
    public const KEY = '_ferrotype_figures';

    /** Set once no complete attachment lacks its row, since finding that out reads them all. */
    private const WHOLE_OPTION = 'ferrotype_ledger_is_whole';

    private const PAGE = 200;

    /** The length of a row up to the digest. */
    private const COUNTED = 55;

    public static function note(Attachment $attachment, int ...$sharers): void
    {
        $figures = Figures::of($attachment);
        foreach ([$attachment->id, ...$sharers] as $id) {
            self::store($id, $figures, Settings::current()->copies_digest());
        }
    }

    /** Brings an attachment's figures up to date, if it has any, when no work has been done. */
    public static function recount(int $id): void
    {
        $row = Records::text(get_post_meta($id, self::KEY, true));
        if ($row !== '') {
            self::note_stored($id, substr($row, self::COUNTED + 1));
        }
    }

    /** A query for the attachments whose last work followed other settings than today's. */
    public static function outdated_sql(): string
    {
        return sprintf(
            "SELECT DISTINCT post_id FROM {postmeta} WHERE meta_key = '%s' AND SUBSTR(meta_value, %d) <> '%s'",
            self::KEY,
            self::COUNTED + 2,
            Settings::current()->copies_digest(),
        );
    }

    public static function of(int $id): Figures
    {
        $row = Records::text(get_post_meta($id, self::KEY, true));

        return (
            $row === '' ? new Figures() : new Figures(1, ...array_map(intval(...), explode(' ', substr($row, 0, 38))))
        );
    }

    public static function total(): Figures
    {
        $sql = sprintf(
            'SELECT COUNT(*), SUM(SUBSTR(line, 1, 12)), SUM(SUBSTR(line, 14, 12)), SUM(SUBSTR(line, 27, 12))'
            . ' FROM (SELECT DISTINCT CAST(state.meta_value AS CHAR(%d)) AS line FROM {postmeta} state WHERE %s) ledger',
            self::COUNTED,
            Coverage::HAS_KEY,
        );

        return new Figures(...array_map(intval(...), Database::rows($sql, self::KEY)[0] ?? []));
    }

    /** Notes the figures of what release 0.1.0 completed, for about that long. Returns whether none is left. */
    public static function catch_up(float $seconds = INF): bool
    {
        if (get_option(self::WHOLE_OPTION) !== false) {
            return true;
        }
        $ids = array_diff(Coverage::ids_with(Status::SAVED_KEY), Coverage::ids_with(self::KEY));
        [$deadline, $digest] = [microtime(true) + $seconds, Settings::current()->copies_digest()];
        foreach (array_chunk($ids, self::PAGE) as $number => $page) {
            if ($number > 0 && microtime(true) > $deadline) {
                return false;
            }
            _prime_post_caches($page, false);
            array_map(static fn(int $id) => self::note_stored($id, $digest), $page);
            Database::forget();
        }
        add_option(self::WHOLE_OPTION, 1, autoload: false);

        return true;
    }

    private static function note_stored(int $id, string $digest): void
    {
        try {
            self::store($id, Figures::of(Attachment::stored($id)), $digest);
        } catch (Exception) {
            // Without a row it would be tried again for ever.
            self::store($id, new Figures(), $digest);
        }
    }

    private static function store(int $id, Figures $figures, string $digest): void
    {
        // Whoever copies post meta adds rows.
        if (count(Records::map(get_post_meta($id, self::KEY))) > 1) {
            Records::remove($id, self::KEY);
        }
        $file = hash('xxh3', Attachment::attached_file($id));
        Records::store(
            $id,
            self::KEY,
            sprintf('%012d %012d %012d %s %s', $figures->before, $figures->after, $figures->disk, $file, $digest),
        );
    }
}
