<?php

declare(strict_types=1);

namespace Ferrotype\Internal;

/**
 * Finds an attachment's files for a layout, and lists those that are missing.
 *
 * @param array<array-key, mixed> $metadata As for `filter_content`.
 * @param string $url The attached file's address.
 * @param array<array-key, mixed> $request
 * @return array{
 *     figure: array{id: int, placeholder: string|null, cropped: bool, variants: non-empty-list<array{
 *         media: string|null,
 *         width: int,
 *         height: int,
 *         src: string,
 *         srcset: string,
 *         sizes: string|null,
 *         sources: list<array{type: string, srcset: string}>,
 *         files: non-empty-list<array{url: string, width: int}>,
 *         needs_cropping: bool,
 *         position: string,
 *     }>},
 *     missing: array{
 *         renditions: list<array{width: int, height: int, crop: string}>,
 *         sizes: list<string>,
 *         copies: list<string>,
 *     },
 * }
 * @throws \Ferrotype\Exception
 * @internal
 */
function describe_figure(int $id, array $metadata, string $url, array $request): array {}

/**
 * @param array<string, mixed> $figure
 * @param array<string, mixed> $html
 * @throws \Ferrotype\Exception
 * @internal
 */
function figure_html(array $figure, array $html): string {}

/**
 * @param array<string, mixed> $figure
 * @throws \Ferrotype\Exception
 * @internal
 */
function figure_css(array $figure, string $selector, bool $with_ratio): string {}
