// Times sharp making core's sizes, and prints the round as JSON.

import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import sharp from 'sharp';

/** @import { Sharp } from 'sharp' */
/** @import { Size } from '../support/uploads.mjs' */
/** @typedef {{ open: () => Sharp, width: number, height: number }} Kept */

/** @type {{ sizes: Size[], directory: string, avifQuality?: number, warmUp: string }} */
const { sizes, directory, avifQuality, warmUp } = JSON.parse(process.argv[2]);

// With glibc, sharp would otherwise give each picture one thread.
sharp.concurrency(availableParallelism());
sharp.cache(false);

// Like GD, it neither converts colour profiles nor optimises Huffman tables; both cost time.
const INPUT = { ignoreIcc: true };
const JPEG = { quality: 82, optimiseCoding: false };

/**
 * These efforts are the speeds of libaom that Ferrotype uses. sharp's default, 4, is far slower.
 *
 * @param {Size} size
 */
function avifOptions({ width, height }) {
    return { quality: avifQuality, effort: width * height <= 1_000_000 ? 1 : 0 };
}

function peakBytes() {
    return Number(readFileSync('/proc/self/status', 'utf8').match(/^VmHWM:\s*(\d+)/m)?.[1]) * 1024;
}

/**
 * Runs a pipeline into memory, and returns a way to start others from its pixels.
 *
 * @param {Sharp} pipeline
 * @returns {Promise<Kept>}
 */
async function keep(pipeline) {
    const { data, info } = await pipeline.raw().toBuffer({ resolveWithObject: true });
    return { open: () => sharp(data, { raw: info }), width: info.width, height: info.height };
}

/** @param {Size} [size] */
function resizeTo(size) {
    return { width: size?.width, height: size?.height, fit: sharp.fit.fill };
}

/**
 * Takes core's very crop. sharp's own rounds to a whole pixel of the result, which the score would punish.
 *
 * @param {Kept} source The whole picture.
 * @param {Size} size
 */
function scaled({ open, width, height }, size) {
    if (size.name !== 'thumbnail') {
        return open().resize(resizeTo(size));
    }
    const side = Math.min(width, height);
    const [left, top] = [size.crop.left, size.crop.top].map((start) => Math.round((start * side) / size.crop.width));
    return open().extract({ left, top, width: side, height: side }).resize(resizeTo(size));
}

/**
 * Decodes once, straight to the `-scaled` size, and makes every file in parallel: the small ones
 * from the `large` copy. That measured 7% faster than making all from the `-scaled` copy, and
 * twice as fast as a shrink-on-load decode for each.
 *
 * @param {string} photo
 * @param {Size[]} wanted
 */
async function upload(photo, wanted) {
    const [full, large] = ['full', 'large'].map((name) => wanted.find((size) => size.name === name));
    const fromFull = await keep(sharp(photo, INPUT).resize(resizeTo(full)));
    const fromLarge = large && keep(scaled(fromFull, large));

    const largestFirst = [...wanted].sort((a, b) => b.width - a.width);
    return Promise.all(
        largestFirst.map(async (size) => {
            const source = fromLarge && size.width <= large.width ? await fromLarge : fromFull;
            const path = `${directory}/${size.name}-${basename(photo)}`;
            await scaled(source, size).jpeg(JPEG).toFile(path);
            if (avifQuality === undefined) {
                return { size, path };
            }
            await scaled(source, size).avif(avifOptions(size)).toFile(`${path}.avif`);
            return { size, path, avifPath: `${path}.avif` };
        }),
    );
}

await sharp(warmUp, INPUT).resize(150).jpeg(JPEG).toBuffer();
const idleBytes = peakBytes();

const outputs = [];
const start = performance.now();
for (const photo of new Set(sizes.map((size) => size.photo))) {
    const wanted = sizes.filter((size) => size.photo === photo);
    outputs.push(...(await upload(photo, wanted)));
}
const seconds = (performance.now() - start) / 1000;

console.log(JSON.stringify({ seconds, idleBytes, peakBytes: peakBytes(), outputs }));
