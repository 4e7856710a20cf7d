<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine;

use Ferrotype\Exception;

/**
 * A file that the engine has opened. It is decoded when first rendered, and keeps its pixels for later outputs.
 *
 * In a request, `sibling` marks the output as a copy. `counterpart` is a file that exists already, such as the copy's
 * base file: where that shows something else than the input, say a watermark, the output is made from it instead.
 *
 * @phpstan-type Header array{mime_type: string, width: int, height: int, orientation: int, animated: bool, gain_map: bool}
 * @phpstan-type Step array{crop: array{int, int, int, int, int, int}}|array{rotate: int}|array{flip: array{bool, bool}}
 * @phpstan-type Encoding array{
 *     format: string,
 *     quality: int,
 *     sibling?: bool,
 *     scored_for?: 'all'|'dense',
 *     fitted?: bool,
 *     progressive?: bool,
 *     keep_metadata?: bool,
 *     animated?: bool,
 * }
 * @phpstan-type Counterpart array{bytes: string, steps?: list<Step>, part?: array{float, float, float, float}}
 * @phpstan-type Request array{steps: list<Step>, output: 'placeholder'|array{file: Encoding}, counterpart?: ?Counterpart}
 * @phpstan-type Failure array{error: string, is_limit: bool}
 * @phpstan-type Rendered array{outputs: list<string|Failure>, transparent: bool}
 *
 * @internal
 */
interface Input
{
    /** @return Header */
    public function header(): array;

    /** The XXH3 of the file's bytes. */
    public function hash(): string;

    /**
     * Has the next render also make the registered sizes and the placeholder, and keep them until they are asked for.
     *
     * @param Encoding $encoding
     * @throws Exception
     */
    public function expect_sizes(array $encoding): void;

    /**
     * @return array{float, float} Shares of the upright picture's width and height.
     * @throws Exception
     */
    public function find_subject(): array;

    /**
     * @param list<Request> $requests
     * @return Rendered
     * @throws Exception
     */
    public function render(array $requests): array;
}
