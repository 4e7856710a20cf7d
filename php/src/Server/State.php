<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Storage\Records;

/**
 * How the site's last loopback test ended, and how far its library has been given tickets.
 *
 * @internal
 */
final class State
{
    private const OPTION = 'ferrotype_server_delivery';

    /**
     * @param string $terms A digest of the settings that tickets depend on.
     * @param int|null $cursor The last ID that has its tickets. Null when all have.
     */
    public function __construct(
        public readonly int $time,
        public readonly ?Obstacle $obstacle = null,
        public readonly string $terms = '',
        public readonly ?int $cursor = null,
    ) {}

    /** Null before the first test. */
    public static function stored(): ?self
    {
        $stored = Records::map(get_option(self::OPTION));
        $fault = Fault::tryFrom(Records::text($stored['fault'] ?? null));

        return $stored === []
            ? null
            : new self(
                Records::integer($stored['time'] ?? null),
                $fault === null ? null : new Obstacle($fault, Records::text($stored['detail'] ?? null)),
                Records::text($stored['terms'] ?? null),
                isset($stored['cursor']) ? Records::integer($stored['cursor']) : null,
            );
    }

    public static function forget(): void
    {
        delete_option(self::OPTION);
    }

    public function save(): void
    {
        $stored = [
            'time' => $this->time,
            'fault' => $this->obstacle?->fault->value,
            'detail' => $this->obstacle?->detail,
            'terms' => $this->terms,
            'cursor' => $this->cursor,
        ];
        update_option(self::OPTION, $stored, false);
    }
}
