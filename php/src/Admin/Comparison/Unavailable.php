<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Comparison;

use RuntimeException;

/**
 * There is nothing to compare. The message says why, in words for the site's owner.
 *
 * @internal
 */
final class Unavailable extends RuntimeException {}
