<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\Plugin\Engine\Engine;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Engine\Page;

/**
 * The engine, as a program that comes with the plugin. `src/executable/operations.rs` takes these calls.
 *
 * @phpstan-import-type Described from Engine
 * @phpstan-import-type Diagnostics from Engine
 * @phpstan-import-type Response from Engine
 * @phpstan-import-type Failure from Input
 * @phpstan-import-type Rendered from Input
 *
 * @mago-expect lint:too-many-methods -- It has one for each operation.
 * @internal
 */
final class Executable implements Engine
{
    public function __construct(
        private readonly Connection $connection,
    ) {}

    #[\Override]
    public function configure(string $setting, ?string $value): void
    {
        $this->connection->overrides = array_filter(
            [$setting => $value] + $this->connection->overrides,
            is_string(...),
        );
    }

    #[\Override]
    public function diagnostics(): array
    {
        /** @var Diagnostics */
        return $this->connection->call('diagnostics');
    }

    #[\Override]
    public function check(string $path): void
    {
        $this->connection->call('check', [Paths::allowed($path)]);
    }

    #[\Override]
    public function open(string $path): Input
    {
        return new ExecutableInput($this->connection, 'open', [Paths::allowed($path)]);
    }

    #[\Override]
    public function open_bytes(string $bytes, string $name): Input
    {
        return new ExecutableInput($this->connection, 'open_bytes', [$bytes, $name]);
    }

    #[\Override]
    public function render_all(array $inputs, array $requests, int $memory): array
    {
        /** @var list<ExecutableInput> $inputs */
        $handles = array_map(static fn(ExecutableInput $input): int => $input->handle(), $inputs);
        $pixels = array_sum(array_map(static fn(ExecutableInput $input): int => $input->pixels(), $inputs));

        /** @var list<Rendered|Failure> */
        return $this->connection->work('render_all', [$handles, $requests, $memory], $pixels);
    }

    #[\Override]
    public function crop_part(array $picture, array $shape, array $crop): array
    {
        /** @var array{float, float, float, float} */
        return $this->connection->call('crop_part', [$picture, $shape, $crop]);
    }

    #[\Override]
    public function point_after(array $picture, array $steps, array $point): ?array
    {
        /** @var array{float, float}|null */
        return $this->connection->call('point_after', [$picture, $steps, $point]);
    }

    #[\Override]
    public function widths_between(array $files, int $max_width): array
    {
        /** @var list<int> */
        return $this->connection->call('widths_between', [$files, $max_width]);
    }

    #[\Override]
    public function parse_page(string $html, array $options): Page
    {
        return new ExecutablePage($this->connection, $this->connection->hold('parse_page', [$html, $options])[0]);
    }

    #[\Override]
    public function mark_done(string $html): string
    {
        /** @var string */
        return $this->connection->call('mark_done', [$html]);
    }

    #[\Override]
    public function describe_figure(int $id, array $metadata, string $url, array $request): array
    {
        /** @var Described */
        return $this->connection->call('describe_figure', [$id, $metadata, $url, ...Sizes::registered(), $request]);
    }

    #[\Override]
    public function figure_html(array $figure, array $html): string
    {
        /** @var string */
        return $this->connection->call('figure_html', [$figure, $html]);
    }

    #[\Override]
    public function figure_css(array $figure, string $selector, bool $with_ratio): string
    {
        /** @var string */
        return $this->connection->call('figure_css', [$figure, $selector, $with_ratio]);
    }

    #[\Override]
    public function origin_url(array $attachment, array $params): ?string
    {
        /** @var string|null */
        return $this->connection->call('origin_url', [$attachment, Untyped::parameters($params)]);
    }

    #[\Override]
    public function answer_image_request(string $storage, array $server): array
    {
        /** @var Response */
        return $this->connection->work('answer_image_request', [
            Paths::allowed($storage),
            array_filter($server, is_string(...)),
        ]);
    }

    #[\Override]
    public function service_objection(string $query): ?string
    {
        /** @var string|null */
        return $this->connection->recall('service_objection', [$query]);
    }

    #[\Override]
    public function forget_cached_images(string $storage, string $file): void
    {
        $this->connection->call('forget_cached_images', [Paths::allowed($storage), $file]);
    }
}
