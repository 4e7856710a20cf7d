#!/usr/bin/env php
<?php

/**
 * Prints the notices that must go with a binary, and fails on a dependency whose licence is not allowed.
 * Usage: notices.php [executable]
 */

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
    This binary contains the Rust standard library (MIT OR Apache-2.0, copyright The Rust Project Contributors)
    and the Rust crates below, unmodified. The source of each, including those under the Mozilla Public License 2.0,
    is published on crates.io under the name and version given.

    This software is based in part on the work of the Independent JPEG Group.
    TEXT;

const STATIC_LIBRARIES = <<<'TEXT'
    The executable is linked statically with the GNU C Library, unmodified, which is covered by the GNU Lesser General
    Public License, version 2.1 or later. That licence and the library's copyright notices are at the end of this file.
    The library's source is the source package %s of %s.

    You may modify the executable for your own use, and reverse-engineer it to debug such changes. To link it with
    another version of the library, run `make dist` in Ferrotype's source on a system that has that version.

    It also holds parts of GCC's runtime library, which the GCC Runtime Library Exception 3.1 lets any program include.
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

/** @return list<string> */
function static_library_notices(): array
{
    $package = exec("dpkg-query --show --showformat='\${source:Package} \${source:Version}' libc6-dev");
    $system = parse_ini_file('/etc/os-release')['PRETTY_NAME'];
    $texts = array_map(
        file_get_contents(...),
        ['/usr/share/doc/libc6-dev/copyright', '/usr/share/common-licenses/LGPL-2.1'],
    );
    if (!$package || in_array(false, $texts, true)) {
        fwrite(STDERR, "error: the notices of the C library are taken from the package libc6-dev, which is missing\n");
        exit(1);
    }

    return [sprintf(STATIC_LIBRARIES, $package, $system), ...$texts];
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
if (($argv[1] ?? null) === 'executable') {
    [$statement, $copyright, $licence] = static_library_notices();
    array_splice($sections, 2, 0, $statement);
    $sections[] = implode("\n", [$rule, 'The GNU C Library', $rule, $copyright, $licence]);
}
file_put_contents('php://stdout', implode("\n\n", $sections) . "\n");
