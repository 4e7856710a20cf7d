<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Exception;
use Ferrotype\ImageException;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\TruncatedImageException;

/**
 * A file that the engine decodes, or that core decodes for it. The last one opened is kept, so that the editors of one
 * upload, each made by another of core's functions, share a decode. It goes with `close`, which the metadata hooks and
 * each background job call at their end, or when another file is opened.
 *
 * @phpstan-import-type Header from Input
 * @phpstan-import-type Request from Input
 * @phpstan-import-type Rendered from Input
 *
 * @internal
 */
final class InputFile
{
    /** For each type, a pattern that a file with several frames holds at least this many times. */
    private const ANIMATION_MARKS = [
        'image/gif' => ['/\x21\xF9\x04.{4}\x00[\x21\x2C]/s', 2],
        'image/png' => ['/\x00{3}\x1AfcTL/', 2],
        'image/webp' => ['/ANIM\x06\x00{3}/', 1],
        'image/avif' => ['/^.{8,64}avis/s', 1],
    ];

    private static ?self $last = null;

    private bool $came_through_core = false;

    /**
     * Without `$input`, the file is read only when it is rendered.
     *
     * @param Header $header
     */
    public function __construct(
        public readonly string $path,
        public readonly array $header,
        private ?Input $input = null,
        public readonly string $hash = '',
    ) {}

    /** @throws Exception */
    public static function open(string $path): self
    {
        $last = self::if_open($path);
        // An edit can overwrite a file within the second, so only the content tells.
        if ($last !== null && Files::size($path) !== null && Files::hash($path) === $last->hash) {
            return $last;
        }
        self::close();

        return self::$last = self::read($path);
    }

    /** The file that this request has just worked on, without reading it again. */
    public static function if_open(string $path): ?self
    {
        return self::$last?->path === $path ? self::$last : null;
    }

    /** Frees the pixels, which PHP's memory limit does not count. */
    public static function close(): void
    {
        self::$last = null;
    }

    /** @throws Exception */
    public function input(): Input
    {
        return $this->input ??= self::read($this->path)->input();
    }

    /**
     * @param list<Request> $requests
     * @return Rendered
     * @throws Exception
     */
    public function render(array $requests): array
    {
        $input = $this->input();
        try {
            return $input->render($requests);
        } catch (ImageException $failure) {
            // Core never tries a second editor, and by now it has chosen us.
            $this->input = $this->came_through_core ? throw $failure : self::through_core($this->path, $failure);
            $this->came_through_core = true;

            return $this->input->render($requests);
        }
    }

    /**
     * @param Request $request
     * @throws Exception
     */
    public function render_one(array $request): string
    {
        $output = $this->render([$request])['outputs'][0] ?? '';

        return is_string($output) ? $output : throw new ImageException($output['error']);
    }

    /** @throws Exception */
    private static function read(string $path): self
    {
        try {
            $input = Files::is_local($path)
                ? Engines::current()->open($path)
                : Engines::current()->open_bytes(Files::read($path), $path);

            return new self($path, $input->header(), $input, $input->hash());
        } catch (ImageException $failure) {
            $input = self::through_core($path, $failure);
        }
        // The pixels have come as a PNG, but the sizes and the records must follow the file itself.
        [$bytes, $type] = [Files::read($path), wp_get_image_mime($path) ?: 'image/png'];
        $header = $input->header();
        $header['mime_type'] = $type;
        $header['animated'] = self::is_animated($bytes, $type);

        return new self($path, $header, $input, hash('xxh3', $bytes));
    }

    private static function is_animated(string $bytes, string $type): bool
    {
        [$mark, $least] = self::ANIMATION_MARKS[$type] ?? [null, 0];

        return $mark !== null && count(preg_split($mark, $bytes, $least + 1) ?: []) > $least;
    }

    /** @throws Exception */
    private static function through_core(string $path, ImageException $failure): Input
    {
        $input = $failure instanceof TruncatedImageException ? null : CoreEditors::decode($path);

        return $input ?? throw $failure;
    }
}
