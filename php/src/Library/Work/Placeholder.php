<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Rewrites;

/**
 * What a page needs to know of a picture beside its files: the placeholder, and whether it moves.
 *
 * @phpstan-import-type Failure from Input
 * @phpstan-import-type Request from Input
 *
 * @internal
 */
final class Placeholder
{
    /**
     * Uses the upload's decode if that is still at hand, and otherwise the attached file, which is smaller.
     *
     * @throws Exception
     */
    public static function refresh(Attachment $attachment): void
    {
        $input_path = $attachment->input_path();
        $full = $attachment->full();
        // A still version would not tell that the original moves.
        $picture = Rewrites::has($attachment, $full)
            ? InputFile::open($full->path)
            : InputFile::if_open($input_path) ?? InputFile::open(
                $full->mime_type === 'image/jpeg' ? $full->path : $input_path,
            );
        $editor = Editor::upright($picture);
        $rendered = $editor->input_file()->render([self::request($editor)]);
        self::record($attachment, $editor->input_file(), $rendered['transparent'] ? null : $rendered['outputs'][0]);
    }

    /** Gives a record of version 1 its file's hash. */
    public static function restamp(Attachment $attachment): void
    {
        $known = $attachment->manifest->placeholder_of($attachment->full());
        if ($known !== null) {
            $known['stamp'] = $attachment->full()->restamp($known['stamp']);
            $attachment->manifest->placeholder = $known;
        }
    }

    /** @return Request */
    public static function request(Editor $editor): array
    {
        return ['steps' => $editor->steps_to(new Framing(...$editor->dimensions())), 'output' => 'placeholder'];
    }

    /** @param string|Failure|null $placeholder */
    public static function record(Attachment $attachment, InputFile $picture, string|array|null $placeholder): void
    {
        $full = $attachment->full();
        $attachment->manifest->placeholder = [
            'file' => $full->file,
            'stamp' => $full->stamp(),
            'placeholder' => is_string($placeholder) ? $placeholder : null,
            'animated' => $picture->header['animated'],
        ];
    }
}
