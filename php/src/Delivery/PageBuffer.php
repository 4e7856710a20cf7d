<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Delivery;

/**
 * The state of the output buffer in which `WholePage` holds a page. `template_include` sets the level, `get_header` or
 * `wp_head` opens the buffer, and `shutdown` empties it. It is reset when the buffer ends, whoever ends it.
 *
 * @internal
 */
final class PageBuffer
{
    /** How many buffers were open when the template started, and later with ours. `null` where no page is expected. */
    public ?int $level = null;

    public bool $is_open = false;

    /** What has been flushed so far. `null` once the page has grown too long and has been let go. */
    public ?string $held = '';

    /** @var array<string> The handlers that others had put over ours by `wp_head`. */
    public array $filters = [];

    private static ?self $current = null;

    public static function current(): self
    {
        return self::$current ??= new self();
    }

    public function reset(): void
    {
        [$this->level, $this->is_open, $this->held, $this->filters] = [null, false, '', []];
    }
}
