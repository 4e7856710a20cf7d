<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

/**
 * The result of one check, in plain text, for an owner who has no shell. The title says what is wrong, and the detail what
 * that means for the site. The cure starts with what the owner can do, and ends with what a host or developer needs.
 *
 * @internal
 */
final class Finding
{
    public const GOOD = 'good';

    /** The site works, but less well than it could, or the check could not be made. */
    public const WARNING = 'warning';

    public const PROBLEM = 'problem';

    /** @param 'good'|'warning'|'problem' $level */
    private function __construct(
        public readonly string $level,
        public readonly string $title,
        public readonly string $detail,
        public readonly string $cure,
    ) {}

    public static function good(string $title, string $detail): self
    {
        return new self(self::GOOD, $title, $detail, '');
    }

    public static function warning(string $title, string $detail, string $cure): self
    {
        return new self(self::WARNING, $title, $detail, $cure);
    }

    public static function problem(string $title, string $detail, string $cure): self
    {
        return new self(self::PROBLEM, $title, $detail, $cure);
    }
}
