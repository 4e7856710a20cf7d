<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Records;

use Ferrotype\Plugin\Settings;

/**
 * What sets a fitted copy apart from its base file's ordinary one: it is narrower, or for dense screens, or both.
 * Where an ordinary copy's key in the records is its type, this one's is as in `image/avif;w=1024;dense`.
 *
 * @internal
 */
final class Fitting
{
    public function __construct(
        public readonly string $mime_type,
        public readonly int $width,
        public readonly bool $is_dense = false,
    ) {}

    /** Null for an ordinary copy's. */
    public static function from_key(string|int $key): ?self
    {
        $parts = [];

        return preg_match('~^(image/\w+);w=([1-9]\d{0,4})(;dense)?$~D', (string) $key, $parts) === 1
            ? new self($parts[1], (int) $parts[2], isset($parts[3]))
            : null;
    }

    /**
     * @template T
     * @param array<string, T> $copies By key.
     * @return array<string, T> The ordinary ones.
     */
    public static function leave_out(array $copies): array
    {
        return array_filter($copies, static fn(string $key): bool => !str_contains($key, ';'), ARRAY_FILTER_USE_KEY);
    }

    public function is_allowed_by(Settings $settings): bool
    {
        return (
            in_array($this->mime_type, $settings->mime_types(), true)
            && ($this->is_dense ? $settings->dense_copies : $settings->extra_widths)
        );
    }

    public function key(): string
    {
        return "{$this->mime_type};w={$this->width}" . ($this->is_dense ? ';dense' : '');
    }

    /** What its name has beyond the ordinary copy's. `assets/fallback.js` and `Metadata` know names by this. */
    public function mark(): string
    {
        return "-{$this->width}w" . ($this->is_dense ? '-dense' : '');
    }
}
