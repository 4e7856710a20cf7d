<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Exception;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Storage\Database;
use Ferrotype\Plugin\Storage\Records;

/**
 * Each attachment's `Figures` as its last work left them, in a row of post meta that the database can add up:
 * before, after and disk in twelve digits each, then a hash of the attached file's path. Sharers thus have equal rows,
 * and their files are counted once.
 *
 * @internal
 */
final class Ledger
{
    public const KEY = '_ferrotype_figures';

    /** Set once no complete attachment lacks its row, since finding that out reads them all. */
    private const WHOLE_OPTION = 'ferrotype_ledger_is_whole';

    private const PAGE = 200;

    public static function note(Attachment $attachment, int ...$sharers): void
    {
        $figures = Figures::of($attachment);
        foreach ([$attachment->id, ...$sharers] as $id) {
            self::store($id, $figures);
        }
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
        $sum = static fn(int $start): string => "SUM(SUBSTR(line, {$start}, 12))";
        $sql =
            "SELECT COUNT(*), {$sum(1)}, {$sum(14)}, {$sum(
                27,
            )} FROM (SELECT DISTINCT CAST(state.meta_value AS CHAR(55)) AS line"
            . ' FROM {postmeta} state WHERE '
            . Coverage::HAS_KEY
            . ') ledger';

        return new Figures(...array_map(intval(...), Database::rows($sql, self::KEY)[0] ?? []));
    }

    /** Notes the figures of what release 0.1.0 completed, for about that long. Returns whether none is left. */
    public static function catch_up(float $seconds = INF): bool
    {
        if (get_option(self::WHOLE_OPTION) !== false) {
            return true;
        }
        $sql = 'SELECT post_id FROM {postmeta} WHERE meta_key = %s';
        $ids = array_diff(Database::integers($sql, Status::SAVED_KEY), Database::integers($sql, self::KEY));
        $deadline = microtime(true) + $seconds;
        foreach (array_chunk($ids, self::PAGE) as $number => $page) {
            if ($number > 0 && microtime(true) > $deadline) {
                return false;
            }
            _prime_post_caches($page, false);
            array_map(self::note_stored(...), $page);
            Database::forget();
        }
        add_option(self::WHOLE_OPTION, 1, autoload: false);

        return true;
    }

    private static function note_stored(int $id): void
    {
        try {
            self::note(Attachment::stored($id));
        } catch (Exception) {
            // Without a row it would be tried again for ever.
            self::store($id, new Figures());
        }
    }

    private static function store(int $id, Figures $figures): void
    {
        // Whoever copies post meta adds rows.
        if (count(Records::map(get_post_meta($id, self::KEY))) > 1) {
            Records::remove($id, self::KEY);
        }
        $file = hash('xxh3', Attachment::attached_file($id));
        Records::store(
            $id,
            self::KEY,
            sprintf('%012d %012d %012d %s', $figures->before, $figures->after, $figures->disk, $file),
        );
    }
}
