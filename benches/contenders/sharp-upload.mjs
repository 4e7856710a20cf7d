// Times sharp making core's sizes, and prints the round as JSON.

import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import sharp from 'sharp';

/** @import { Size } from '../support/uploads.mjs' */

/** @type {{ sizes: Size[], directory: string, warmUp: string }} */
const { sizes, directory, warmUp } = JSON.parse(process.argv[2]);

// With glibc, sharp would otherwise give each picture one thread.
sharp.concurrency(availableParallelism());
sharp.cache(false);

// Like GD, it neither converts colour profiles nor optimises Huffman tables; both cost time.
const INPUT = { ignoreIcc: true };
const JPEG = { quality: 82, optimiseCoding: false };

function peakBytes() {
    return Number(readFileSync('/proc/self/status', 'utf8').match(/^VmHWM:\s*(\d+)/m)?.[1]) * 1024;
}

/**
 * Decodes once, straight to the `-scaled` size, and makes every file from that copy in parallel.
 *
 * @param {string} photo
 * @param {Size[]} wanted
 */
async function upload(photo, wanted) {
    const scaled = wanted.find((size) => size.name === 'full');
    const { data, info } = await sharp(photo, INPUT)
        .resize({ width: scaled?.width, height: scaled?.height, fit: 'fill' })
        .raw()
        .toBuffer({ resolveWithObject: true });

    const largestFirst = [...wanted].sort((a, b) => b.width - a.width);
    return Promise.all(
        largestFirst.map(async (size) => {
            const path = `${directory}/${size.name}-${basename(photo)}`;
            const fit = size.name === 'thumbnail' ? 'cover' : 'fill';
            await sharp(data, { raw: info }).resize(size.width, size.height, { fit }).jpeg(JPEG).toFile(path);
            return { size, path };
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
