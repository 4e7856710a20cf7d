// Measures every contender's uploads, once for all the parts that need them.

import { statSync } from 'node:fs';
import { measureDecoding } from '../contenders/floor.mjs';
import { measureSharp } from '../contenders/sharp.mjs';
import { measureWordPress, plannedSizes } from '../contenders/wordpress.mjs';
import { once } from './cache.mjs';
import { medianRound, sum } from './numbers.mjs';
import { photoSets } from './photo-sets.mjs';
import { chosen, count } from './settings.mjs';

/**
 * @typedef {object} Size A file that core makes of a photograph.
 * @property {string} photo The original's path.
 * @property {string} name Core's name for the size, or `full` for the `-scaled` copy.
 * @property {number} width
 * @property {number} height
 * @property {{ left: number, top: number, width: number, height: number }} crop In the original.
 */

/** @typedef {{ size: Size, path: string, avifPath?: string }} Output */

/**
 * @typedef {object} Round One process working through one set, a photograph at a time.
 * @property {number} seconds
 * @property {number} idleBytes The process's peak memory before the first photograph.
 * @property {number} peakBytes
 * @property {Output[]} outputs
 */

/** @typedef {{ label: string, slow?: boolean, measure: (sizes: Size[]) => Round }} Contender */

/** @type {Record<string, Contender>} */
export const CONTENDERS = {
    ferrotype: { label: 'Ferrotype', measure: (sizes) => measureWordPress('ferrotype', sizes) },
    executable: { label: 'Ferrotype’s executable', measure: (sizes) => measureWordPress('executable', sizes) },
    gd: { label: 'GD', slow: true, measure: (sizes) => measureWordPress('gd', sizes) },
    imagick: { label: 'Imagick', slow: true, measure: (sizes) => measureWordPress('imagick', sizes) },
    sharp: { label: 'sharp', measure: measureSharp },
    floor: { label: 'Floor: decoding only', measure: measureDecoding },
};

export const PEERS = chosen('PEERS', Object.keys(CONTENDERS));

/** The files to make, by set. */
export const sizesBySet = once(async () => {
    return new Map([...(await photoSets())].map(([set, photos]) => [set, plannedSizes(photos)]));
});

/** Every round, with the contenders taking turns so that a busy moment does not fall on one alone. */
const allRounds = once(async () => {
    const rounds = [];
    for (const [set, sizes] of await sizesBySet()) {
        for (let round = 0; round < count('ROUNDS', 5); round++) {
            for (const peer of PEERS.filter((name) => round === 0 || !CONTENDERS[name].slow)) {
                rounds.push({ set, peer, ...CONTENDERS[peer].measure(sizes) });
            }
        }
    }
    return rounds;
});

/**
 * A contender's median rounds over these sets, added up. Its figures are NaN if it did not run.
 *
 * @param {string} peer
 * @param {string[]} sets
 * @returns {Promise<Round>}
 */
export async function uploads(peer, sets) {
    if (!PEERS.includes(peer)) {
        return { seconds: NaN, idleBytes: NaN, peakBytes: NaN, outputs: [] };
    }
    const rounds = (await allRounds()).filter((round) => round.peer === peer);
    return combine(sets.map((set) => medianRound(rounds.filter((round) => round.set === set))));
}

/**
 * @param {Round[]} rounds
 * @returns {Round}
 */
export function combine(rounds) {
    return {
        ...rounds.reduce((a, b) => (b.peakBytes > a.peakBytes ? b : a)),
        seconds: sum(rounds.map((round) => round.seconds)),
        outputs: rounds.flatMap((round) => round.outputs),
    };
}

/**
 * The uploads of whichever core editor took less time.
 *
 * @param {string[]} sets
 */
export async function fasterCoreUploads(sets) {
    const [gd, imagick] = [await uploads('gd', sets), await uploads('imagick', sets)];
    return imagick.seconds < gd.seconds || Number.isNaN(gd.seconds) ? imagick : gd;
}

/**
 * The size of the files together, or NaN when there are none.
 *
 * @param {Output[]} outputs
 */
export function totalBytes(outputs) {
    return sum(outputs.map(({ path }) => statSync(path).size)) || NaN;
}
