<?php

/** `stubs/` describes these functions. */

declare(strict_types=1);

namespace Ferrotype;

use Ferrotype\Plugin\Engine\Executable\Connection;
use Ferrotype\Plugin\Engine\Executable\Paths;
use Ferrotype\Plugin\Engine\Executable\Sizes;

/**
 * @param array<string, mixed> $options
 * @throws Exception
 */
function add_image_size(string $name, int $width = 0, int $height = 0, mixed $crop = false, array $options = []): void
{
    Sizes::add($name, $width, $height, $crop, $options);
}

function remove_image_size(string $name): bool
{
    return Sizes::remove($name);
}

/**
 * @return array<array-key, mixed>
 * @throws Exception
 */
function get_image_sizes(): array
{
    /** @var array<array-key, mixed> */
    return Connection::current()->recall('public.get_image_sizes', Sizes::registered());
}

/**
 * @param array<string, mixed> $options
 * @return array<string, mixed>
 * @throws Exception
 */
function generate_attachment_metadata(string $file, array $options = []): array
{
    $path = Paths::allowed($file);
    Paths::allowed(dirname($path));

    /** @var array<string, mixed> */
    return Connection::current()->work('public.generate_attachment_metadata', [
        $path,
        $options,
        ...Sizes::registered(),
    ]);
}

/**
 * @return list<int>
 * @throws Exception
 */
function compute_breakpoints(int $min = 100, int $max = 8192, float $tolerance = 0.08): array
{
    /** @var list<int> */
    return Connection::current()->recall('public.compute_breakpoints', [$min, $max, $tolerance]);
}

/**
 * @param array<string, mixed> $options
 * @return list<int>
 * @throws Exception
 */
function compute_image_breakpoints(string $file, array $options = []): array
{
    /** @var list<int> */
    return Connection::current()->work('public.compute_image_breakpoints', [Paths::allowed($file), $options]);
}

/**
 * @param array<string, mixed> $options
 * @throws Exception
 */
function create_placeholder(string $file, array $options = []): string
{
    /** @var string */
    return Connection::current()->work('public.create_placeholder', [Paths::allowed($file), $options]);
}

/**
 * @param array<int, array<array-key, mixed>> $attachments
 * @param array<string, mixed> $options
 * @throws Exception
 */
function filter_content(string $html, array $attachments, array $options = []): string
{
    /** @var string */
    return Connection::current()->call('public.filter_content', [$html, $attachments, $options]);
}
