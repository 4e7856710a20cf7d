import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { warmUpPhoto } from './wordpress.mjs';

/** @import { Round, Size } from '../support/uploads.mjs' */

/**
 * sharp works in a process of its own, so that the memory measured is all its own.
 *
 * @param {Size[]} sizes
 * @param {number} [avifQuality] With one, it makes each size in AVIF too.
 * @returns {Round}
 */
export function measureSharp(sizes, avifQuality) {
    const worker = fileURLToPath(new URL('sharp-upload.mjs', import.meta.url));
    const directory = mkdtempSync(`${process.env.FERROTYPE_RUN}/sharp-`);
    const request = JSON.stringify({ sizes, directory, avifQuality, warmUp: warmUpPhoto() });
    return JSON.parse(execFileSync(process.execPath, [worker, request], { encoding: 'utf8' }));
}
