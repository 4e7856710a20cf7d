<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Exception;
use Ferrotype\Plugin\Storage\Records;
use WP_Error;

/**
 * The editor with every method that core's own have.
 *
 * @phpstan-import-type SubSize from Output
 *
 * @internal
 */
final class Editor extends BatchEditor
{
    /** An editor that shows the picture as viewers do. Its files are named after `$path`, if the picture came from elsewhere. */
    public static function upright(InputFile $input_file, ?string $path = null): self
    {
        $editor = new self($input_file->path);
        $editor->start_from($input_file);
        $editor->maybe_exif_rotate();
        $editor->file = $path ?? $input_file->path;

        return $editor;
    }

    /** @return SubSize|WP_Error */
    public function make_subsize(mixed $size_data): array|WP_Error
    {
        $size = Records::map($size_data);
        if (!isset($size['width']) && !isset($size['height'])) {
            return new WP_Error('image_subsize_create_error', __(
                'Cannot resize the image. Both width and height are not set.',
                'ferrotype',
            ));
        }

        try {
            return $this->write(Clashes::with_uploads($this->plan_sizes([$size])))[0] ?? $this->no_dimensions();
        } catch (Exception $failure) {
            return $this->failure('image_subsize_create_error', $failure);
        }
    }
}
