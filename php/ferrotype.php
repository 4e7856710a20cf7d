<?php

/**
 * Plugin Name: Ferrotype
 * Description: Makes image sizes, AVIF and blur placeholders from one decode, and serves them as lazy, stable markup.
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
