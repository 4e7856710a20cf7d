<?php

declare(strict_types=1);

use Ferrotype\Tests\Support\Site;

require __DIR__ . '/../support/autoload.php';

$_SERVER['HTTP_HOST'] = substr(Site::main()->url, strlen('http://'));
$_SERVER['SERVER_NAME'] = '127.0.0.1';
$_SERVER['SERVER_PROTOCOL'] = 'HTTP/1.1';
$_SERVER['REQUEST_METHOD'] = 'GET';
$_SERVER['REQUEST_URI'] = '/';

// PHPUnit runs this file in a function, then copies its variables over the globals of the same name.
global $shortcode_tags;
require Site::main()->directory . '/wordpress/wp-load.php';
require_once ABSPATH . 'wp-admin/includes/admin.php';

// WordPress hides errors and answers wp_die() by exiting with success, which would pass the run.
ini_set('display_errors', 'stderr');
add_filter('wp_die_handler', static fn(): Closure => static function (string|WP_Error $message): never {
    throw new RuntimeException('wp_die: ' . (is_string($message) ? $message : $message->get_error_message()));
});
