#!/usr/bin/env php
<?php

/** Prints the notices that must go with the extension's binary, and fails on a dependency whose licence is not allowed. */

declare(strict_types=1);

namespace Ferrotype\Notices;

/** None of these asks more of a user of the binary than a notice and, for the MPL, a pointer to the source. */
const ALLOWED = [
    'Apache-2.0',
    'BSD-2-Clause',
    'BSD-3-Clause',
    'BSL-1.0',
    'IJG',
    'ISC',
    'MIT',
    'MPL-2.0',
    'Unicode-3.0',
    'Zlib',
];

const PREAMBLE = <<<'TEXT'
    The extension contains the Rust standard library (MIT OR Apache-2.0, copyright The Rust Project Contributors)
    and the Rust crates below, unmodified. The source of each, including those under the Mozilla Public License 2.0,
    is published on crates.io under the name and version given.

    This software is based in part on the work of the Independent JPEG Group.
    TEXT;

function cargo(string $arguments): string
{
    $manifest = escapeshellarg(dirname(__DIR__, 2) . '/Cargo.toml');
    $lines = [];
    exec("cargo {$arguments} --locked --quiet --manifest-path {$manifest}", $lines, $status);

    return $status === 0 ? implode("\n", $lines) : exit($status);
}

/** @return list<array{name: string, version: string, license: ?string, manifest_path: string}> */
function linked_crates(): array
{
    $tree = "\n" . cargo('tree --edges normal,no-proc-macro --prefix none') . "\n";
    $is_linked = static fn(array $crate): bool => $crate['source'] !== null
    && str_contains($tree, "\n{$crate['name']} v{$crate['version']}\n");

    return array_values(array_filter(
        json_decode(cargo('metadata --format-version 1 --filter-platform host-tuple'), true)['packages'],
        $is_linked,
    ));
}

/** Reduces an SPDX expression, brackets first. */
function is_allowed(string $expression): bool
{
    $reduced = preg_replace_callback(
        '/\(([^()]*)\)/',
        static fn(array $group): string => is_allowed($group[1]) ? ALLOWED[0] : 'refused',
        $expression,
    );
    if ($reduced !== $expression) {
        return is_allowed($reduced);
    }
    $has_only_allowed = static fn(string $choice): bool => array_diff(explode(' AND ', $choice), ALLOWED) === [];

    return array_filter(preg_split('~ OR |/~', $expression), $has_only_allowed) !== [];
}

/** @return array<string, string> By path, with those of the C libraries that the crate bundles. */
function licence_texts(string $directory): array
{
    $texts = [];
    $files = new \RecursiveDirectoryIterator($directory, \FilesystemIterator::SKIP_DOTS);
    foreach (new \RecursiveIteratorIterator($files) as $path => $file) {
        if (preg_match('/^(licen[cs]e|copying|copyright|notice|patents)(?!.*\.rs$)/i', $file->getFilename())) {
            $texts[substr($path, strlen($directory) + 1)] = trim(file_get_contents($path));
        }
    }
    ksort($texts);

    return $texts;
}

$list = [];
$holders_by_text = [];
foreach (linked_crates() as $crate) {
    $name = "{$crate['name']} {$crate['version']}";
    $texts = licence_texts(dirname($crate['manifest_path']));
    // A crate may give a file in place of a name.
    $licence = $crate['license'] ?? (str_starts_with($texts['LICENSE'] ?? '', 'MIT License') ? 'MIT' : 'unknown');
    if (!is_allowed($licence)) {
        fwrite(STDERR, "error: the licence of {$name} is not allowed: {$licence}\n");
        exit(1);
    }
    $list[] = "{$name}: {$licence}";
    foreach ($texts as $path => $text) {
        $holders_by_text[$text][] = "{$name}: {$path}";
    }
}

$rule = str_repeat('=', 80);
$sections = [file_get_contents(dirname(__DIR__, 2) . '/LICENSE'), PREAMBLE, implode("\n", $list)];
foreach ($holders_by_text as $text => $holders) {
    $sections[] = implode("\n", [$rule, ...$holders, $rule, $text]);
}
file_put_contents('php://stdout', implode("\n\n", $sections) . "\n");
