<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;

/**
 * The facts about one file that an attachment's records name: the attached file, a sub-size or an extra size.
 *
 * @phpstan-import-type Part from Framing
 * @phpstan-type Made array{part: Part, settings: string, ...}
 *
 * @internal
 */
final class FileFacts
{
    /**
     * @param Framing $size Its width and height on record.
     * @param Made|null $made How it was made, unless it is from before the plugin.
     * @param string $edit_mark Such as `-e1700000000000` for a file of an edit in the admin, or else empty.
     * @param array<array-key, int|null> $copies By key, the quality of each copy that is whole and true to this file,
     *                                           or that came out no smaller. Null for another plugin's copy.
     * @mago-expect lint:excessive-parameter-list
     */
    public function __construct(
        public readonly string $name,
        public readonly string $path,
        public readonly Framing $size,
        public readonly string $mime_type,
        public readonly Presence $presence = Presence::There,
        public readonly ?array $made = null,
        public readonly string $edit_mark = '',
        public readonly array $copies = [],
    ) {}
}
