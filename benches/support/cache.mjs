import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CACHE = fileURLToPath(new URL('../../.cache', import.meta.url));

/** @param {...(string | Buffer)} parts */
export function hash(...parts) {
    return parts.reduce((state, part) => state.update(part), createHash('sha1')).digest('hex');
}

/**
 * The path of a file in .cache/bench, which is made first if it is not there.
 *
 * @param {string} name
 * @param {(path: string) => Promise<unknown>} write
 */
export async function cachedFile(name, write) {
    const path = join(CACHE, 'bench', name);
    if (!existsSync(path)) {
        const partial = `${path}.${process.pid}`;
        mkdirSync(dirname(path), { recursive: true });
        await write(partial);
        renameSync(partial, path);
    }
    return path;
}

/**
 * Wraps a function so that it runs at its first call only, and parts can share the result.
 *
 * @template T
 * @param {() => T} compute
 * @returns {() => T}
 */
export function once(compute) {
    /** @type {T | undefined} */
    let result;
    return () => (result ??= compute());
}
