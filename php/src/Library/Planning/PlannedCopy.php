<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Library\Records\Fitting;

/**
 * A copy to make. It gets its name when it is written, since that depends on which names are free.
 *
 * @internal
 */
final class PlannedCopy
{
    /**
     * @param string $base_file The path of the file that it stands in for.
     * @param Framing $framing That file's.
     * @param Fitting|null $fitting Null for an ordinary copy.
     */
    public function __construct(
        public readonly string $base_file,
        public readonly Framing $framing,
        public readonly string $mime_type,
        public readonly int $quality,
        public readonly ?Fitting $fitting = null,
    ) {}

    /** Among its base file's copies, in the records. */
    public function key(): string
    {
        return $this->fitting?->key() ?? $this->mime_type;
    }

    /** The base file's, at the copy's own width. */
    public function own_framing(): Framing
    {
        [$base, $width] = [$this->framing, $this->fitting->width ?? $this->framing->width];

        return new Framing($width, max(1, (int) round(($base->height * $width) / $base->width)), $base->part);
    }
}
