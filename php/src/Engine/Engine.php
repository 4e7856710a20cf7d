<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine;

use Ferrotype\Exception;

/**
 * All that the plugin asks of the Rust code. `Engines::current()` gives one, and `src/engine/` defines each operation.
 * Nothing in this folder needs WordPress, since the image service runs without it.
 *
 * Any call to the executable throws a plain `Exception` if its process cannot start, crashes or hangs.
 *
 * @phpstan-import-type Step from Input
 * @phpstan-import-type Request from Input
 * @phpstan-import-type Rendered from Input
 * @phpstan-import-type Failure from Input
 * @phpstan-type Dimensions array{width: int, height: int}
 * @phpstan-type Diagnostics array{threads: int, limits: array<string, int>, codecs: array<string, string>, cpu_features: array<string, bool>}
 * @phpstan-type Response array{status: int, headers: list<string>, body: string, problem: string|null}
 * @phpstan-type Described array{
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
 *
 * @internal
 */
interface Engine
{
    /**
     * Changes a setting for the rest of this request.
     *
     * @param string $setting Such as `ferrotype.threads`.
     * @param string|null $value Null for the site's own again.
     */
    public function configure(string $setting, ?string $value): void;

    /** @return Diagnostics */
    public function diagnostics(): array;

    /**
     * Reads only the start of a local file, and throws unless it is in one of our formats and within the limits.
     *
     * @throws Exception
     */
    public function check(string $path): void;

    /** @throws Exception */
    public function open(string $path): Input;

    /**
     * @param string $name What error messages call it.
     * @throws Exception
     */
    public function open_bytes(string $bytes, string $name): Input;

    /**
     * Renders several of this engine's inputs at once, using about `$memory` bytes at most.
     *
     * @param list<Input> $inputs
     * @param list<list<Request>> $requests For each input.
     * @return list<Rendered|Failure>
     * @throws Exception
     */
    public function render_all(array $inputs, array $requests, int $memory): array;

    /**
     * The largest part of a picture that has the given shape.
     *
     * @param Dimensions $picture
     * @param Dimensions $shape
     * @param array<string, array{x: float, y: float}> $crop One key, `anchor` or `focus`.
     * @return array{float, float, float, float} Left, top, width and height, as shares of the picture's sides.
     */
    public function crop_part(array $picture, array $shape, array $crop): array;

    /**
     * Where a point is after edits, or null if they crop it away.
     *
     * @param Dimensions $picture
     * @param list<Step> $steps
     * @param array{float, float} $point
     * @return array{float, float}|null
     */
    public function point_after(array $picture, array $steps, array $point): ?array;

    /**
     * A few widths that halve the largest steps in bytes between existing files.
     *
     * @param list<array{int, int}> $files The width and bytes of each.
     * @return list<int>
     */
    public function widths_between(array $files, int $max_width): array;

    /**
     * @param array<string, mixed> $options Those of `Ferrotype\filter_content`, and the plugin's own.
     * @throws Exception
     */
    public function parse_page(string $html, array $options): Page;

    /** Marks the images and embeds in `$html` so that a later pass leaves them alone. */
    public function mark_done(string $html): string;

    /**
     * Finds an attachment's files for a theme function's layout, and lists the missing sizes.
     *
     * @param array<array-key, mixed> $metadata As for `Page::add`.
     * @param string $url The attached file's address.
     * @param array<array-key, mixed> $request
     * @return Described
     * @throws Exception
     */
    public function describe_figure(int $id, array $metadata, string $url, array $request): array;

    /**
     * @param array<string, mixed> $figure
     * @param array<string, mixed> $html The attributes of each element, and the kind of markup.
     * @throws Exception
     */
    public function figure_html(array $figure, array $html): string;

    /**
     * @param array<string, mixed> $figure
     * @throws Exception
     */
    public function figure_css(array $figure, string $selector, bool $with_ratio): string;

    /**
     * An attachment's signed URL on the CDN or the image service, or null if neither serves it.
     *
     * @param array<array-key, mixed> $attachment As for `Page::add`, with a `url_origin`.
     * @param array<string, mixed> $params
     */
    public function origin_url(array $attachment, array $params): ?string;

    /**
     * @param string $storage The image service's folder.
     * @param array<array-key, mixed> $server As `$_SERVER`.
     * @return Response
     */
    public function answer_image_request(string $storage, array $server): array;

    /** Why the image service would refuse every URL that has this query. */
    public function service_objection(string $query): ?string;

    /** Deletes what the image service has made from this file. */
    public function forget_cached_images(string $storage, string $file): void;
}
