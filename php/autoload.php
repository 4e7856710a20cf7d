<?php

declare(strict_types=1);

namespace Ferrotype\Plugin;

/** @internal */
const VERSION = '0.2.0';

spl_autoload_register(static function (string $class): void {
    $prefix = 'Ferrotype\\Plugin\\';
    $file = match (true) {
        str_starts_with($class, $prefix) => 'src/' . strtr(substr($class, strlen($prefix)), '\\', '/'),
        // PHP asks for these only if no extension, of whatever version, has declared them.
        preg_match('/^Ferrotype\\\\\w*Exception$/', $class) === 1,
        $class === 'Ferrotype\UrlBuilder' && Engine\Engines::obstacle() === null,
            => 'api/' . substr($class, strlen('Ferrotype\\')),
        default => null,
    };
    if ($file !== null && is_file(__DIR__ . "/{$file}.php")) {
        require __DIR__ . "/{$file}.php";
    }
});
