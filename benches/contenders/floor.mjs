import { execFileSync } from 'node:child_process';
import { sum } from '../support/numbers.mjs';

/** @import { Round, Size } from '../support/uploads.mjs' */

/**
 * libjpeg-turbo's own benchmark times one decode to RGB on one core, from memory to memory.
 *
 * @param {string} photo
 */
function decodingSeconds(photo) {
    const options = ['-rgb', '-nowrite', '-warmup', '0', '-benchtime', '0.001'];
    const report = execFileSync('tjbench', [photo, ...options], { encoding: 'utf8' });
    const rate = report.match(/Frame rate:\s*([\d.]+) fps/);
    if (!rate) {
        throw new Error(`tjbench gave no frame rate for ${photo}:\n${report}`);
    }
    return 1 / Number(rate[1]);
}

/**
 * @param {Size[]} sizes
 * @returns {Round}
 */
export function measureDecoding(sizes) {
    const photos = [...new Set(sizes.map((size) => size.photo))];
    return { seconds: sum(photos.map(decodingSeconds)), idleBytes: NaN, peakBytes: NaN, outputs: [] };
}
