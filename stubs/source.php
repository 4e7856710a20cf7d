<?php

/** The plugin's way into the pipeline, for editors and type checkers. Never load this file. */

declare(strict_types=1);

namespace Ferrotype\Internal;

use Ferrotype\Exception;

/**
 * @internal
 * @return array{threads: int, limits: array<string, int>, codecs: array<string, string>, cpu_features: array<string, bool>}
 */
function diagnostics(): array {}

/**
 * An encoded picture. It is decoded when first rendered, and keeps its pixels for later renditions.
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
final class Source
{
    /** @throws Exception */
    public static function open(string $path): Source {}

    /** @throws Exception */
    public static function from_bytes(string $bytes, string $name): Source {}

    /**
     * Reads only the start of a file, and throws unless it is in one of our formats and within the limits.
     *
     * @throws Exception
     */
    public static function check(string $path): void {}

    /**
     * Renders several sources at once, using about `$memory` bytes at most.
     *
     * @param list<Source> $sources
     * @param list<list<Request>> $requests
     * @return list<Rendered|Failure>
     * @throws Exception
     */
    public static function render_all(array $sources, array $requests, int $memory): array {}

    /** @return Header */
    public function header(): array {}

    public function hash(): string {}

    /**
     * Has the next render also make the registered sizes and the placeholder, and keep them until they are asked for.
     *
     * @param Encoding $encoding
     * @throws Exception
     */
    public function expect_sizes(array $encoding): void {}

    /**
     * @return array{float, float} Shares of the upright picture's width and height.
     * @throws Exception
     */
    public function find_subject(): array {}

    /**
     * @param list<Request> $requests
     * @return Rendered
     * @throws Exception
     */
    public function render(array $requests): array {}
}
