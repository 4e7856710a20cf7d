<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Storage\Records;

/**
 * The files that attachments' records name: originals, sizes, their `sources`, and what other plugins have added.
 * Once every attachment is in, this also covers sharers, and files that were imported again as uploads of their own.
 *
 * @internal
 */
final class Claims
{
    private readonly NameSet $paths;

    public function __construct()
    {
        $this->paths = new NameSet();
    }

    /** For an attachment whose records stay as they are. */
    public function add_stored(int $id): void
    {
        $this->add($id, [
            Records::meta($id, Attachment::METADATA_KEY),
            Records::meta($id, '_wp_attachment_backup_sizes'),
        ]);
    }

    /** @param array<array-key, mixed> $records Any text in them, however deep, may be a file's name. */
    public function add(int $id, array $records): void
    {
        $directory = dirname(Offloading::attached_path($id));
        $records[] = Attachment::attached_file($id);
        array_walk_recursive($records, function (mixed $value) use ($directory): void {
            if (is_string($value) && str_contains($value, '.')) {
                $this->paths->add($directory . '/' . wp_basename($value));
            }
        });
    }

    public function has(string $path): bool
    {
        return $this->paths->has($path);
    }
}
