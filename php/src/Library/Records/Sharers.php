<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Storage\Owners;

/**
 * Attachments that share one file, as translation plugins make them.
 *
 * @internal
 */
final class Sharers
{
    /**
     * One query, however many are asked about.
     *
     * @param list<int> $ids
     * @return array<int, list<int>> The others, for each ID.
     */
    public static function of(array $ids): array
    {
        $files = array_combine($ids, array_map(Attachment::attached_file(...), $ids));
        $owners = Owners::of(array_values(array_filter($files)));
        $sharers = [];
        foreach ($files as $id => $file) {
            $sharers[$id] = array_values(array_diff($owners[$file] ?? [], [$id]));
        }

        return $sharers;
    }
}
