<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Storage\Records;

/**
 * A planned copy of one of core's files in a modern format.
 *
 * @phpstan-import-type Encoding from Input
 *
 * @internal
 */
final class PlannedCopy
{
    /** @param string $counterpart The path of the file that it stands for. */
    public function __construct(
        public readonly string $counterpart,
        public readonly Framing $framing,
        public readonly string $mime_type,
        public readonly int $quality,
    ) {}

    /** `cat.jpg` gives `cat-jpg.avif`, so that `cat.png` does not give the same. Later attempts are numbered. */
    public function name(int $attempt = 0): string
    {
        $stem = (string) preg_replace('/\.(\w+)$/', '-$1', wp_basename($this->counterpart));

        return $stem . ($attempt === 0 ? '' : "-{$attempt}") . '.' . wp_basename($this->mime_type);
    }

    /** @return Encoding */
    public function encoding(): array
    {
        $keep_metadata = !Records::flag(apply_filters('image_strip_meta', true));

        return [
            'format' => $this->mime_type,
            'quality' => $this->quality,
            'sibling' => true,
            'keep_metadata' => $keep_metadata,
        ];
    }
}
