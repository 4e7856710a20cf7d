<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Extension;

use Ferrotype\Internal;
use Ferrotype\Plugin\Engine\Constants;
use Ferrotype\Plugin\Engine\Engine;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Engine\Page;

/**
 * The engine, loaded into PHP. Only this folder names `Ferrotype\Internal`, which `stubs/` describes.
 *
 * @mago-expect lint:too-many-methods -- It has one for each operation.
 * @internal
 */
final class Extension implements Engine
{
    public function __construct()
    {
        foreach (Constants::settings() as $setting => $value) {
            $this->configure($setting, $value);
        }
    }

    #[\Override]
    public function configure(string $setting, ?string $value): void
    {
        $value ??= Constants::settings()[$setting] ?? null;
        if ($value === null) {
            ini_restore($setting);
        } elseif (function_exists('ini_set')) {
            // @mago-expect lint:no-ini-set
            ini_set($setting, $value);
        }
    }

    #[\Override]
    public function diagnostics(): array
    {
        return Internal\diagnostics();
    }

    #[\Override]
    public function check(string $path): void
    {
        Internal\Source::check($path);
    }

    #[\Override]
    public function open(string $path): Input
    {
        return new ExtensionInput(Internal\Source::open($path));
    }

    #[\Override]
    public function open_bytes(string $bytes, string $name): Input
    {
        return new ExtensionInput(Internal\Source::from_bytes($bytes, $name));
    }

    #[\Override]
    public function render_all(array $inputs, array $requests, int $memory): array
    {
        /** @var list<ExtensionInput> $inputs */
        $handles = array_map(static fn(ExtensionInput $input): Internal\Source => $input->handle, $inputs);

        return Internal\Source::render_all($handles, $requests, $memory);
    }

    #[\Override]
    public function crop_part(array $picture, array $shape, array $crop): array
    {
        return Internal\crop_part($picture, $shape, $crop);
    }

    #[\Override]
    public function point_after(array $picture, array $steps, array $point): ?array
    {
        return Internal\point_after($picture, $steps, $point);
    }

    #[\Override]
    public function widths_between(array $files, int $max_width): array
    {
        return Internal\widths_between($files, $max_width);
    }

    #[\Override]
    public function parse_page(string $html, array $options): Page
    {
        return new ExtensionPage(Internal\Page::parse($html, $options));
    }

    #[\Override]
    public function mark_done(string $html): string
    {
        return Internal\Page::seal($html);
    }

    #[\Override]
    public function describe_figure(int $id, array $metadata, string $url, array $request): array
    {
        return Internal\describe_figure($id, $metadata, $url, $request);
    }

    #[\Override]
    public function figure_html(array $figure, array $html): string
    {
        return Internal\figure_html($figure, $html);
    }

    #[\Override]
    public function figure_css(array $figure, string $selector, bool $with_ratio): string
    {
        return Internal\figure_css($figure, $selector, $with_ratio);
    }

    #[\Override]
    public function origin_url(array $attachment, array $params): ?string
    {
        return Internal\origin_url($attachment, $params);
    }

    #[\Override]
    public function answer_image_request(string $storage, array $server): array
    {
        return Internal\answer_image_request($storage, $server);
    }

    #[\Override]
    public function service_objection(string $query): ?string
    {
        return Internal\service_objection($query);
    }

    #[\Override]
    public function forget_cached_images(string $storage, string $file): void
    {
        Internal\forget_cached_images($storage, $file);
    }
}
