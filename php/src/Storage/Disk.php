<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Storage;

use Throwable;

/**
 * The room on the disk that holds the uploads.
 *
 * @internal
 */
final class Disk
{
    /** Left for uploads, updates, logs and the database. A small disk keeps a tenth of itself instead. */
    private const RESERVE = 512 << 20;

    /** @param int|null $free Null where PHP cannot tell. */
    public function __construct(
        public readonly ?int $free,
        public readonly int $reserve = self::RESERVE,
    ) {}

    public static function of_uploads(): self
    {
        $folder = Records::text(wp_get_upload_dir()['basedir'] ?? null);
        if (!Files::is_local($folder) || !function_exists('disk_free_space') || !is_dir($folder)) {
            return new self(null);
        }
        // Some file systems cannot answer, which PHP reports with a warning.
        set_error_handler(static fn(): bool => true);
        $free = disk_free_space($folder);
        $total = function_exists('disk_total_space') ? disk_total_space($folder) : PHP_INT_MAX;
        restore_error_handler();

        // A mounted bucket may call itself a disk of no size.
        return $free === false || !$total
            ? new self(null)
            : new self((int) $free, (int) min(self::RESERVE, $total / 10));
    }

    /** Whether a write failed for want of room. Nothing else tells of a quota, or of a disk that cannot be measured. */
    public static function has_refused(Throwable $failure): bool
    {
        $signs = '/errno=(28|122)\b|No space left on device|Disk quota exceeded|out of free disk space/';

        return preg_match($signs, $failure->getMessage()) === 1;
    }

    /** True also where that is not known. */
    public function has_room_for(int $bytes = 0): bool
    {
        return $this->free === null || ($this->free - $bytes) >= $this->reserve;
    }
}
