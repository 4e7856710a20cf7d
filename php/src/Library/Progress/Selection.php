<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Progress;

use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Storage\Database;
use Generator;

/**
 * Some of the media library's images, a page at a time, so that memory does not grow with their number.
 *
 * @internal
 */
final class Selection
{
    private const PAGE = 200;

    /**
     * @param list<int> $ids All images, if empty.
     * @param int $shard Counted from 1.
     * @param bool $only_unfinished Leaves out those whose last work completed, under today's settings.
     */
    public function __construct(
        private readonly array $ids = [],
        private readonly int $shard = 1,
        private readonly int $shards = 1,
        private readonly bool $only_unfinished = false,
    ) {}

    public function count(): int
    {
        return Database::integer("SELECT COUNT(*) FROM {posts} WHERE {$this->condition()}");
    }

    /** @return list<int> All at once, in no order. */
    public function ids(): array
    {
        return Database::integers("SELECT ID FROM {posts} WHERE {$this->condition()}");
    }

    /** @return Generator<int, non-empty-list<int>> IDs in rising order. Each page may drop the object cache of the last. */
    public function pages(int $after = 0): Generator
    {
        // Left to choose, MariaDB may sort all attachments again for each page.
        $sql = "SELECT ID FROM {posts} FORCE INDEX (PRIMARY) WHERE ID > %d AND {$this->condition()} ORDER BY ID LIMIT %d";
        for (
            $ids = Database::integers($sql, $after, self::PAGE);
            $ids !== [];
            $ids = Database::integers($sql, max($ids), self::PAGE)
        ) {
            yield $ids;
            Database::forget();
        }
    }

    /** SQL for the posts table. */
    public function condition(): string
    {
        $types = implode("', '", Attachment::MIME_TYPES);
        $conditions = ["post_type = 'attachment'", "post_status <> 'trash'", "post_mime_type IN ('{$types}')"];
        if ($this->ids !== []) {
            $conditions[] = 'ID IN (' . implode(',', $this->ids) . ')';
        }
        if ($this->shards > 1) {
            $conditions[] = "MOD(ID, {$this->shards}) = " . ($this->shard - 1);
        }
        if ($this->only_unfinished) {
            // MySQL lets a statement that changes post meta read it only through a derived table.
            $complete = "SELECT DISTINCT post_id FROM {postmeta} WHERE meta_key = '" . Status::SAVED_KEY . "'";
            $outdated = Ledger::outdated_sql();
            $conditions[] = "(ID NOT IN (SELECT post_id FROM ({$complete}) complete) OR ID IN (SELECT post_id FROM ({$outdated}) outdated))";
        }

        return implode(' AND ', $conditions);
    }
}
