<?php

/** Stands in for a classic theme's comments template, which it runs with the variables that core has set up. */

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

if (!defined('ABSPATH')) {
    exit();
}

ob_start();
require PageView::current()->comments_template;
// @mago-expect lint:no-unescaped-output
echo Comments::defer((string) ob_get_clean());
