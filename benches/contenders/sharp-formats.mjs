// sharp making core's sizes in JPEG and in AVIF, at the quality that gives the AVIFs a certain score.

import { mean } from '../support/numbers.mjs';
import { scores } from '../support/quality.mjs';
import { measureSharp } from './sharp.mjs';

/** @import { Round, Size } from '../support/uploads.mjs' */

const FIRST_QUALITY = 64;
const POINTS_PER_STEP = 0.6;
const MAX_ROUNDS = 4;

/**
 * The round that came nearest. sharp has one quality for all pictures, and the search for it is not timed.
 *
 * @param {Size[]} sizes
 * @param {number} wanted The mean SSIMULACRA2.
 * @returns {Promise<Round>}
 */
export async function measureSharpAtScore(sizes, wanted) {
    /** @type {Map<number, { round: Round, lack: number }>} */
    const tried = new Map();
    for (let quality = FIRST_QUALITY; !tried.has(quality) && tried.size < MAX_ROUNDS; ) {
        const round = measureSharp(sizes, quality);
        const lack = wanted - mean(await scores(round.outputs.map(({ size, path, avifPath }) => ({ size, path: avifPath ?? path }))));
        tried.set(quality, { round, lack });
        quality = Math.min(100, Math.max(1, quality + Math.round(lack / POINTS_PER_STEP)));
    }
    return [...tried.values()].reduce((best, other) => (Math.abs(other.lack) < Math.abs(best.lack) ? other : best)).round;
}
