<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Editor;

use Ferrotype\Exception;
use Ferrotype\FileException;
use Ferrotype\ImageException;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Plugin\Storage\Records;
use Stringable;
use WP_Error;

/**
 * Decodes only when a file is asked for, and makes all sizes in one call.
 *
 * It declares no `make_subsize`: core then hands over the whole list through `multi_resize`.
 *
 * @phpstan-import-type Failure from Input
 * @phpstan-import-type SubSize from Output
 *
 * @internal
 */
class BatchEditor extends Planner
{
    public const MIME_TYPES = ['image/jpeg', 'image/png', 'image/gif', 'image/webp', 'image/avif'];

    /** As many as Linux follows. */
    private const MAX_LINKS = 40;

    /** @var (\Closure(array<array-key, mixed>): array<array-key, mixed>)|null For a caller that knows the attachment. */
    public ?\Closure $adjust_sizes = null;

    private ?InputFile $input_file = null;

    /** Goes by content where it can. A file past the limits is accepted, so that no other editor tries it. */
    #[\Override]
    public static function test(mixed $args = []): bool
    {
        $path = Records::text(Records::map($args)['path'] ?? null);
        try {
            if (Files::is_local($path) && is_file($path)) {
                Engines::current()->check($path);
            }
        } catch (Exception $failure) {
            // A plain `Exception` is the engine's own failure.
            return !$failure instanceof ImageException && $failure::class !== Exception::class;
        }

        return true;
    }

    #[\Override]
    public static function supports_mime_type(mixed $mime_type): bool
    {
        return in_array($mime_type, self::MIME_TYPES, true);
    }

    /** @throws Exception */
    public function input_file(): InputFile
    {
        return $this->input_file ?? $this->start_from(InputFile::open(Records::text($this->file)));
    }

    #[\Override]
    public function load(): bool|WP_Error
    {
        try {
            $this->input_file();

            return true;
        } catch (Exception $failure) {
            return $this->failure(
                $failure instanceof ImageException ? 'invalid_image' : 'error_loading_image',
                $failure,
            );
        }
    }

    /** Core finds the orientation only in JPEG, and only with PHP's exif extension. */
    #[\Override]
    public function maybe_exif_rotate(): bool|WP_Error
    {
        $own = $this->input_file?->path === $this->file ? $this->input_file?->header['orientation'] : null;
        $supply = static fn(mixed $found): mixed => $found ?? ($own === 1 ? null : $own);
        add_filter('wp_image_maybe_exif_rotate', $supply, PHP_INT_MIN);
        try {
            return parent::maybe_exif_rotate();
        } finally {
            remove_filter('wp_image_maybe_exif_rotate', $supply, PHP_INT_MIN);
        }
    }

    /** Counter-clockwise. Angles other than quarter turns go through core's editors. */
    #[\Override]
    public function rotate(mixed $angle): bool|WP_Error
    {
        $degrees = is_numeric($angle) || !Records::flag($angle) ? fmod(floatval($angle), 360) : NAN;
        if (is_nan($degrees)) {
            return new WP_Error('image_rotate_error', __('Image rotate failed.', 'ferrotype'), $this->file);
        }
        if (fmod($degrees, 90) === 0.0) {
            $this->steps[] = ['rotate' => (int) $degrees];
            ['width' => $width, 'height' => $height] = $this->dimensions();
            if (((int) $degrees % 180) !== 0) {
                $this->update_size($height, $width);
            }

            return true;
        }
        try {
            $png = $this->input_file()->render_one([
                'steps' => $this->steps,
                'output' => ['file' => ['format' => 'image/png', 'quality' => 100]],
            ]);
            $rotated = CoreEditors::rotate($png, $degrees) ?? throw new ImageException(
                "rotating by {$degrees} degrees needs GD or Imagick",
            );
            $this->show(new InputFile('', $rotated->header(), $rotated));

            return true;
        } catch (Exception $failure) {
            return $this->failure('image_rotate_error', $failure);
        }
    }

    /** @return array<array-key, SubSize> Without the sizes that could not be made. */
    #[\Override]
    public function multi_resize(mixed $sizes): array
    {
        $sizes = $this->adjust_sizes === null ? Records::map($sizes) : ($this->adjust_sizes)(Records::map($sizes));
        try {
            return array_filter($this->write(Clashes::with_uploads($this->plan_sizes($sizes))), is_array(...));
        } catch (Exception) {
            // The engine has failed while it placed a crop.
            return [];
        }
    }

    /** @return array<string, int|string>|WP_Error The file as `sizes` would list it, and its `path`. */
    #[\Override]
    public function save(mixed $destfilename = null, mixed $mime_type = null): array|WP_Error
    {
        $path = $destfilename instanceof Stringable ? (string) $destfilename : Records::text($destfilename);
        $output = $this->plan_file($path, Records::text($mime_type));
        $this->anticipate_sizes($output);
        $sub_size = $this->write([$output])[0];
        if ($sub_size instanceof WP_Error) {
            return $sub_size;
        }
        $this->file = $output->path;
        $this->mime_type = $sub_size['mime-type'];

        return ['path' => $output->path, ...$sub_size];
    }

    #[\Override]
    public function stream(mixed $mime_type = null): bool|WP_Error
    {
        $output = $this->plan_file('', Records::text($mime_type));
        try {
            $bytes = $this->input_file()->render_one($output->request());
        } catch (Exception $failure) {
            return $this->failure('image_stream_error', $failure);
        }
        if (!headers_sent()) {
            header("Content-Type: {$output->encoding['format']}");
        }
        // @mago-expect lint:no-unescaped-output
        echo $bytes;

        return true;
    }

    /**
     * Core asks for the sizes only once the `-scaled` or `-rotated` file is on disk. Making them along with it fills the
     * threads that would wait for the decoder. A wrong guess is thrown away, which only JPEG is cheap enough for.
     */
    private function anticipate_sizes(Output $output): void
    {
        if (preg_match('/-(scaled|rotated)\.jpe?g$/', $output->path) !== 1) {
            return;
        }
        try {
            $this->input_file()->input()->expect_sizes($output->encoding);
        } catch (Exception) {
            // If it is the file that is at fault, writing reports it.
            return;
        }
    }

    #[\Override]
    protected function has_gain_map(): bool
    {
        $header = $this->input_file?->header;

        return $header !== null && $header['gain_map'] && $header['mime_type'] === 'image/jpeg';
    }

    protected function start_from(InputFile $input_file): InputFile
    {
        $this->mime_type = $input_file->header['mime_type'];
        $this->show($input_file);
        $this->set_quality();

        return $input_file;
    }

    private function show(InputFile $input_file): void
    {
        $this->input_file = $input_file;
        $this->steps = [];
        $this->update_size($input_file->header['width'], $input_file->header['height']);
    }

    /**
     * @template K of array-key
     * @param array<K, Output> $outputs Several may have one path.
     * @return array<K, SubSize|WP_Error>
     */
    protected function write(array $outputs): array
    {
        $files = array_values(array_column($outputs, null, 'path'));
        $results = [];
        try {
            $requests = array_map(static fn(Output $output): array => $output->request(), $files);
            $rendered = $requests === [] ? [] : $this->input_file()->render($requests)['outputs'];
        } catch (Exception $failure) {
            return array_fill_keys(array_keys($outputs), $this->failure('image_save_error', $failure));
        }
        foreach ($files as $index => $output) {
            $results[$output->path] = $this->store($output, $rendered[$index] ?? '');
        }

        return array_map(
            static fn(Output $output): array|WP_Error => $results[$output->path] ?? $output->sub_size(),
            $outputs,
        );
    }

    /**
     * Core's editors write through a link, even one to a file that is not there yet. A rename would replace the link.
     *
     * @throws FileException
     */
    private static function behind_links(string $path): string
    {
        clearstatcache();
        for ($links = 0; Files::is_local($path) && is_link($path); $links++) {
            $next = $links < self::MAX_LINKS
                ? (string) readlink($path)
                : throw new FileException("{$path}: the links form a loop");
            $path = str_starts_with($next, '/') ? $next : dirname($path) . "/{$next}";
        }

        return $path;
    }

    /** @param string|Failure $result */
    private function store(Output $output, string|array $result): ?WP_Error
    {
        try {
            $bytes = is_string($result) ? $result : throw new FileException($result['error']);
            Files::write([self::behind_links($output->path) => $bytes]);
            if (InputFile::if_open($output->path) !== null) {
                InputFile::close();
            }
            Journal::current()->wrote($output, strlen($bytes));

            return null;
        } catch (FileException $failure) {
            return $this->failure('image_save_error', $failure);
        }
    }
}
