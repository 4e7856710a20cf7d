<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

use Closure;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Storage\Files;
use RuntimeException;

/**
 * Deletes files that nothing uses, and keeps the tally.
 *
 * @internal
 */
final class Sweep
{
    public int $files = 0;

    public int $bytes = 0;

    /** @var array<int, string> The cause, by attachment. */
    public array $failures = [];

    public readonly Claims $claims;

    public readonly Links $links;

    /** Sharers list the same files. */
    private readonly NameSet $counted;

    /**
     * @param Closure(int, string): void $report Is told the attachment and the name of each file.
     * @throws RuntimeException
     */
    public function __construct(
        public readonly bool $is_dry,
        private readonly Closure $report,
    ) {
        $this->claims = new Claims();
        $this->links = new Links();
        $this->counted = new NameSet();
    }

    /**
     * @param array<string> $files
     * @return list<string>
     * @throws RuntimeException
     */
    public function unused(Attachment $attachment, array $files): array
    {
        return array_values(array_filter(
            $files,
            fn(string $file): bool => !$this->claims->has($attachment->path($file)) && !$this->links->may_name($file),
        ));
    }

    /**
     * Not before the claims of all attachments are in.
     *
     * @param array<string> $files Names that the manifest lists.
     * @return list<string> Those that are gone.
     * @throws RuntimeException
     */
    public function delete_unused(Attachment $attachment, array $files): array
    {
        return array_values(array_filter($this->unused($attachment, $files), fn(string $file): bool => $this->delete(
            $attachment,
            $file,
        )));
    }

    private function delete(Attachment $attachment, string $file): bool
    {
        $path = $attachment->path($file);
        $bytes = Files::size($path);
        if ($this->counted->has($path) || $bytes === null && !Offloading::has_taken($attachment)) {
            return $bytes === null;
        }
        if (!$this->is_dry) {
            wp_delete_file($path);
            $failure = Files::size($path) === null
                ? Offloading::withdraw($attachment, [$path])
                : "{$path} could not be deleted";
            if ($failure !== null) {
                $this->failures[$attachment->id] = $failure;

                return false;
            }
        }
        $this->counted->add($path);
        $this->files++;
        $this->bytes += $bytes ?? 0;
        ($this->report)($attachment->id, $file);

        return true;
    }
}
