<?php

/**
 * Plugin Name: Ferrotype
 * Description: Makes your images lighter for visitors, on your own server. Your originals and your posts stay as they are.
 * Version: 0.2.0
 * Requires at least: 6.8
 * Requires PHP: 8.1
 * License: MIT
 * Text Domain: ferrotype
 * Domain Path: /languages
 */

declare(strict_types=1);

namespace Ferrotype\Plugin;

if (!defined('ABSPATH')) {
    exit();
}

/** @internal */
const FILE = __FILE__;

require_once __DIR__ . '/autoload.php';

Plugin::boot();
