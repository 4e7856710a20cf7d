<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat\Imgix;

use InvalidArgumentException;

/**
 * `Imgix\Validator`. Each method throws `InvalidArgumentException` or does nothing.
 *
 * @internal
 */
final class Validator
{
    public const ONE_PERCENT = 0.01;

    public static function validateMinWidth(mixed $start): void
    {
        self::expect_at_least('start', $start, 0);
    }

    public static function validateMaxWidth(mixed $end): void
    {
        self::expect_at_least('stop', $end, 0);
    }

    public static function validateRange(mixed $start, mixed $stop): void
    {
        self::validateMinWidth($start);
        self::expect_at_least('stop', $stop, is_numeric($start) ? (float) $start : 0);
    }

    public static function validateTolerance(mixed $tol): void
    {
        self::expect_at_least('tol', $tol, self::ONE_PERCENT);
    }

    public static function validateMinMaxTol(mixed $begin, mixed $end, mixed $tol): void
    {
        self::validateRange($begin, $end);
        self::validateTolerance($tol);
    }

    public static function validateWidths(mixed $widths): void
    {
        if (!is_array($widths) || $widths === []) {
            throw new InvalidArgumentException('widths: expected one or more, got none');
        }
        self::expect_at_least('widths', min($widths), 0);
    }

    private static function expect_at_least(string $name, mixed $given, float $least): void
    {
        if (is_numeric($given) && (float) $given < $least) {
            throw new InvalidArgumentException("{$name}: expected at least {$least}, got {$given}");
        }
    }
}
