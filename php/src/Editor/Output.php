<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Plugin\Engine\Input;

/**
 * A file that an editor has planned, with all of core's filters applied.
 *
 * @phpstan-import-type Step from Input
 * @phpstan-import-type Encoding from Input
 * @phpstan-import-type Request from Input
 * @phpstan-type SubSize array{file: string, width: int, height: int, 'mime-type': string, filesize: int}
 *
 * @internal
 */
final class Output
{
    /**
     * @param list<Step> $steps
     * @param Encoding $encoding
     */
    public function __construct(
        public readonly string $path,
        public readonly Framing $framing,
        public readonly array $steps,
        public readonly array $encoding,
    ) {}

    public function at(string $path): self
    {
        return new self($path, $this->framing, $this->steps, $this->encoding);
    }

    /** The mark goes before the dimensions, since much code expects a size's name to end in them. */
    public function marked(string $mark): self
    {
        return $this->at((string) preg_replace('/(-\d+x\d+)?\.\w+$/', "-{$mark}$0", $this->path, 1));
    }

    /** @return Request */
    public function request(): array
    {
        return ['steps' => $this->steps, 'output' => ['file' => $this->encoding]];
    }

    /** Everything but the framing that decides the file's bytes. */
    public function settings(): string
    {
        // @mago-expect lint:use-wp-functions -- Planning runs without WordPress.
        return (string) json_encode($this->encoding);
    }

    /**
     * Describes the written file as core does. Optimisers use the filter to rewrite or rename it.
     *
     * @return SubSize
     */
    public function sub_size(): array
    {
        $file = wp_basename((string) apply_filters('image_make_intermediate_size', $this->path));
        clearstatcache();

        return [
            'file' => $file,
            'width' => $this->framing->width,
            'height' => $this->framing->height,
            'mime-type' => $this->encoding['format'],
            'filesize' => wp_filesize($this->path),
        ];
    }
}
