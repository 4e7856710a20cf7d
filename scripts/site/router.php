<?php

/** Does for `php -S` what WordPress's rewrite rules do for Apache. */

declare(strict_types=1);

$root = $_SERVER['DOCUMENT_ROOT'];
$requested = rawurldecode(explode('?', $_SERVER['REQUEST_URI'])[0]);

// The sites of a network share core's files: /second/wp-admin/ is /wp-admin/.
$path = file_exists($root . $requested) ? $requested : preg_replace('#^/[\w-]+(?=/wp-)#', '', $requested);
if (is_dir($root . $path)) {
    $path = rtrim($path, '/') . '/index.php';
}
if (str_contains($path, '/../') || !is_file($root . $path)) {
    $path = '/index.php';
}

$extension = strtolower(pathinfo($path, PATHINFO_EXTENSION));
if ($extension === 'php') {
    $_SERVER['SCRIPT_NAME'] = $path;
    $_SERVER['PHP_SELF'] = $path;
    $_SERVER['SCRIPT_FILENAME'] = $root . $path;
    unset($_SERVER['PATH_INFO']);
    chdir(dirname($root . $path));
    // WordPress runs in this scope, where our variables would be its globals.
    unset($root, $requested, $path, $extension);
    require $_SERVER['SCRIPT_FILENAME'];
    return true;
}

if ($path === $requested) {
    // The server sends the file itself, with its media type and length.
    return false;
}

$types = ['css' => 'text/css', 'js' => 'text/javascript', 'svg' => 'image/svg+xml'];
header('Content-Type: ' . ($types[$extension] ?? mime_content_type($root . $path)));
header('Content-Length: ' . filesize($root . $path));
readfile($root . $path);
