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
 * A source file. The last one opened is kept, so that the editors of one upload share a decode.
 *
 * @phpstan-import-type Header from Input
 * @phpstan-import-type Request from Input
 * @phpstan-import-type Rendered from Input
 *
 * @internal
 */
final class Picture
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
     * Without a source, the file is read only when it is rendered.
     *
     * @param Header $header
     */
    public function __construct(
        public readonly string $path,
        public readonly array $header,
        private ?Input $source = null,
        public readonly string $hash = '',
    ) {}

    /** @throws Exception */
    public static function open(string $path): self
    {
        $last = self::if_open($path);
        // An edit can overwrite a file within the second, so only the content tells.
        if ($last !== null && Files::size($path) !== null && hash_file('xxh3', $path) === $last->hash) {
            return $last;
        }
        self::close();

        return self::$last = self::read($path);
    }

    /** The picture that this request has just worked on, without reading its file again. */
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
    public function source(): Input
    {
        return $this->source ??= self::read($this->path)->source();
    }

    /**
     * @param list<Request> $requests
     * @return Rendered
     * @throws Exception
     */
    public function render(array $requests): array
    {
        $source = $this->source();
        try {
            return $source->render($requests);
        } catch (ImageException $failure) {
            // Core never tries a second editor, and by now it has chosen us.
            $this->source = $this->came_through_core ? throw $failure : self::through_core($this->path, $failure);
            $this->came_through_core = true;

            return $this->source->render($requests);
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
            $source = Files::is_local($path)
                ? Engines::current()->open($path)
                : Engines::current()->open_bytes(Files::read($path), $path);

            return new self($path, $source->header(), $source, $source->hash());
        } catch (ImageException $failure) {
            $source = self::through_core($path, $failure);
        }
        // The pixels have come as a PNG, but the sizes and the records must follow the file itself.
        [$bytes, $type] = [Files::read($path), wp_get_image_mime($path) ?: 'image/png'];
        $header = $source->header();
        $header['mime_type'] = $type;
        $header['animated'] = self::is_animated($bytes, $type);

        return new self($path, $header, $source, hash('xxh3', $bytes));
    }

    private static function is_animated(string $bytes, string $type): bool
    {
        [$mark, $least] = self::ANIMATION_MARKS[$type] ?? [null, 0];

        return $mark !== null && count(preg_split($mark, $bytes, $least + 1) ?: []) > $least;
    }

    /** @throws Exception */
    private static function through_core(string $path, ImageException $failure): Input
    {
        $source = $failure instanceof TruncatedImageException ? null : CoreEditors::decode($path);

        return $source ?? throw $failure;
    }
}
