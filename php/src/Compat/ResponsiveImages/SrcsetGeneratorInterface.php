<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsiveImages;

/**
 * `ResponsiveImages\SrcsetGeneratorInterface`.
 *
 * @internal
 */
interface SrcsetGeneratorInterface
{
    /**
     * Themes implement this without a return type.
     *
     * @return list<Src>
     * @mago-expect analysis:missing-return-type
     */
    public function listFor(mixed $image, Size $size);
}
