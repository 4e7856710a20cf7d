<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;

/**
 * The facts about the attached file.
 *
 * @internal
 */
final class FullFacts
{
    /**
     * @param string|null $original The original's name, if that is another file.
     * @param Output|null $output The `-scaled` or `-rotated` file that the original would give today. Null if it
     *                            would give none, or if the picture has been edited since.
     * @param bool $is_turned Whether the input is stored on its side or mirrored.
     */
    public function __construct(
        public readonly FileFacts $file,
        public readonly ?string $original = null,
        public readonly ?Output $output = null,
        public readonly bool $is_turned = false,
    ) {}
}
