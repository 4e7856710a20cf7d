<?php

/** The extension's functions for sizes and files, for editors and type checkers. Never load this file. */

declare(strict_types=1);

namespace Ferrotype;

/** The base of everything that the extension throws. */
class Exception extends \Exception {}

/** An argument or option is not one that the function takes. */
class ArgumentException extends Exception {}

/** A file could not be read or written. */
class FileException extends Exception {}

/** The bytes are not a picture that can be decoded. */
class ImageException extends Exception {}

/** The file ends long before its picture does. */
class TruncatedImageException extends ImageException {}

/** The input is past one of the `ferrotype.max_*` settings, or past what a format can hold. */
class LimitException extends Exception {}

/**
 * Registers a size for this request. The first four arguments mean what they mean to WordPress.
 *
 * @param bool|array{'left'|'center'|'right', 'top'|'center'|'bottom'} $crop
 * @param array{on_demand?: bool, densities?: list<int|float>, label?: string} $options
 * @throws ArgumentException
 */
function add_image_size(string $name, int $width = 0, int $height = 0, mixed $crop = false, array $options = []): void {}

/** Removes its density variants too. Returns whether there was such a size. */
function remove_image_size(string $name): bool {}

/**
 * @return array<string, array{
 *     width: int,
 *     height: int,
 *     crop: bool|array{string, string},
 *     on_demand?: true,
 *     label?: string,
 *     variant_of?: string,
 * }>
 */
function get_image_sizes(): array {}

/**
 * Writes the registered sizes beside the file.
 *
 * @param array{format?: string, quality?: int, progressive?: bool, keep_metadata?: bool} $options
 * @return array{
 *     width: int,
 *     height: int,
 *     file: string,
 *     filesize: int,
 *     sizes: array<string, array{file: string, width: int, height: int, 'mime-type': string, filesize: int}>,
 *     image_meta: array<string, string|list<string>>,
 *     placeholder?: string,
 *     animated?: true,
 * }
 * @throws Exception
 */
function generate_attachment_metadata(string $file, array $options = []): array {}

/**
 * Widths in geometric steps, so that any width between is within the tolerance of one of them.
 *
 * @return list<int>
 * @throws ArgumentException
 */
function compute_breakpoints(int $min = 100, int $max = 8192, float $tolerance = 0.08): array {}

/**
 * Widths at which this picture's files are about `byte_step` bytes apart.
 *
 * @param array{byte_step?: int, min_width?: int, max_width?: int, max_count?: int, format?: string, quality?: int} $options
 * @return list<int>
 * @throws Exception
 */
function compute_image_breakpoints(string $file, array $options = []): array {}

/**
 * A base64 `data:` URI of a tiny blurred copy, at most 400 bytes long.
 *
 * @param array{} $options
 * @throws Exception
 */
function create_placeholder(string $file, array $options = []): string {}
