<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Planning;

use Ferrotype\Plugin\Editor\Output;

/**
 * A registered size, as core and its filters would make it of this picture.
 *
 * @internal
 */
final class RegisteredSize
{
    /**
     * @param bool $is_missing Whether a page has asked for it.
     * @param bool $has_focus Whether its crop follows a focal point.
     * @param Output|null $as_recorded The same at the size on record, where another editor rounded a side the other way.
     * @param Output|null $renamed The same under another name, where its own belongs to another picture's size.
     */
    public function __construct(
        public readonly Output $output,
        public readonly bool $is_missing = false,
        public readonly bool $has_focus = false,
        public readonly ?Output $as_recorded = null,
        public readonly ?Output $renamed = null,
    ) {}
}
