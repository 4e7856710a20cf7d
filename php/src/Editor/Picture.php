<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Exception;
use Ferrotype\ImageException;
use Ferrotype\Internal\Source;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\TruncatedImageException;

/**
 * A source file. The last one opened is kept, so that the editors of one upload share a decode.
 *
 * @phpstan-import-type Header from Source
 * @phpstan-import-type Request from Source
 * @phpstan-import-type Rendered from Source
 *
 * @internal
 */
final class Picture
{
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
        private ?Source $source = null,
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
        $source = self::source_at($path);

        return self::$last = new self($path, $source->header(), $source, $source->hash());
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
    public function source(): Source
    {
        return $this->source ??= self::source_at($this->path);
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
    private static function source_at(string $path): Source
    {
        try {
            return Files::is_local($path) ? Source::open($path) : Source::from_bytes(Files::read($path), $path);
        } catch (ImageException $failure) {
            return self::through_core($path, $failure);
        }
    }

    /** @throws Exception */
    private static function through_core(string $path, ImageException $failure): Source
    {
        $source = $failure instanceof TruncatedImageException ? null : CoreEditors::decode($path);

        return $source ?? throw $failure;
    }
}
