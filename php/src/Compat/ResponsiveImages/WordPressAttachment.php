<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\ResponsiveImages;

use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Theme\Call;

/**
 * `ResponsiveImages\srcset_generators\WordPressAttachment`, for which an image is an attachment's ID.
 *
 * @internal
 */
final class WordPressAttachment implements SrcsetGeneratorInterface
{
    /** @return list<Src> */
    #[\Override]
    public function listFor(mixed $image, Size $size): array
    {
        $files = $this->call($image, [$size])->variants('shape')[0]['files'] ?? [];

        return array_map(static fn(array $file): Src => new Src($file['url'], $file['width']), $files);
    }

    /**
     * @param list<Size> $sizes
     * @param array<string, mixed> $options
     */
    public function call(mixed $image, array $sizes, array $options = []): Call
    {
        $full = Records::map(wp_get_attachment_image_src(Records::integer($image), 'full'));
        $ratio = Records::integer($full[1] ?? null) / max(1, Records::integer($full[2] ?? null));

        return new Call($image, array_map(static fn(Size $size): array => $size->to_slot($ratio), $sizes), $options);
    }
}
