// SSIMULACRA2 against an exact downscale.

import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { CACHE, cachedFile, hash } from './cache.mjs';

/** @import { Output, Size } from './uploads.mjs' */

const run = promisify(execFile);

/**
 * One Lanczos3 pass over the full decode. libvips would shrink with a box filter first.
 *
 * @param {Size} size
 */
async function reference({ photo, crop, width, height }) {
    const steps = [
        ...['-crop', `${crop.width}x${crop.height}+${crop.left}+${crop.top}`, '+repage'],
        ...['-filter', 'Lanczos', '-resize', `${width}x${height}!`],
        ...['-strip', '-define', 'png:compression-level=1'],
    ];
    return cachedFile(`references/${hash(await readFile(photo), ...steps)}.png`, (path) =>
        run('convert', [photo, ...steps, `${photo.endsWith('.png') ? 'PNG32' : 'PNG24'}:${path}`]),
    );
}

/** @param {Output} output */
async function score({ size, path }) {
    const exact = await reference(size);
    const scoreFile = await cachedFile(`scores/${hash(exact, await readFile(path))}`, async (destination) => {
        const pictures = await Promise.all(
            [exact, path].map((file) => sharp(file, { ignoreIcc: true }).flatten({ background: 'gray' }).raw().toBuffer()),
        );
        const scoring = run(`${CACHE}/score`, [String(size.width), String(size.height)]);
        scoring.child.stdin?.end(Buffer.concat(pictures));
        await writeFile(destination, (await scoring).stdout);
    });
    return Number(await readFile(scoreFile, 'utf8'));
}

/**
 * Scores the files on every core.
 *
 * @param {Output[]} outputs
 */
export async function scores(outputs) {
    const queue = outputs.entries();
    /** @type {number[]} */
    const results = [];
    const work = async () => {
        for (const [index, output] of queue) {
            results[index] = await score(output);
        }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, work));
    return results;
}
