<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload;

use Closure;
use Ferrotype\FileException;

/**
 * A plugin that keeps uploads in a bucket. To support another, extend this class and list it in `Offloaders`,
 * where the first active one counts. If you use its classes, add their namespace to `host` in `mago.toml`.
 *
 * The defaults suit a plugin that puts the uploads folder on a stream wrapper, so that a written file is already in
 * the bucket. One that copies files from the disk also overrides the methods from `attached_path` on.
 *
 * @internal
 */
abstract class Offloader
{
    abstract public function name(): string;

    abstract public function is_active(): bool;

    /**
     * Tells the plugin of our files, for when it copies, protects or deletes an attachment's.
     *
     * @param Closure(int): ?Inventory $inventory_of
     */
    abstract public function register(Closure $inventory_of): void;

    /** Whether the attachment is in the bucket. */
    abstract public function holds(int $id): bool;

    /** Whether our files can be fetched only with a signature. Page views ask, so it makes no request. */
    abstract public function is_private(int $id): bool;

    /** With the file's own signature if it needs one. Null if the plugin knows none. */
    abstract public function address(int $id, string $file): ?string;

    /**
     * Gives each derived file its place in the bucket and its original's privacy, whatever an earlier release left.
     *
     * @return list<string> The files that turned out to be nowhere.
     * @throws FileException
     */
    abstract public function repair(Inventory $files): array;

    /** Changes whenever another repair may be due. Makes no request. */
    public function state(int $id): string
    {
        return $this->is_private($id) ? 'private' : 'public';
    }

    /**
     * Surrounds the writing of files into the attachment's folder.
     *
     * @param Closure(): void $write
     * @throws FileException
     */
    public function writing(Inventory $files, Closure $write): void
    {
        $write();
    }

    /** Where the attached file belongs in the uploads folder, whether or not it is there. */
    public function attached_path(int $id): string
    {
        return (string) get_attached_file($id);
    }

    /** Whether files that the bucket has may be absent from the disk, and are not lost for that. */
    public function has_removed(int $id): bool
    {
        return false;
    }

    /**
     * Those that a page must not link, by the plugin's records.
     *
     * @param list<string> $files
     * @return list<string>
     */
    public function missing(int $id, array $files): array
    {
        return [];
    }

    /**
     * Brings core's files to the disk, until `end`.
     *
     * @throws FileException
     */
    public function fetch(Inventory $files): void {}

    /** Before a job on any attachment, held or not. */
    public function begin(): void {}

    /** After the jobs that `begin` was called for. */
    public function end(): void {}

    /**
     * Copies files that were just written to the bucket.
     *
     * @param list<string> $written
     * @throws FileException
     */
    public function publish(Inventory $files, array $written): void {}

    /**
     * @param list<string> $files
     * @throws FileException
     */
    public function withdraw(int $id, array $files): void {}
}
