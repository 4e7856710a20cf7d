// The upload and all background work together, that for a post which shows the picture included:
// what AVIF costs in time and saves in bytes.

import { measureSharpAtScore } from '../contenders/sharp-formats.mjs';
import { measureWordPress } from '../contenders/wordpress.mjs';
import { mean, medianRound } from '../support/numbers.mjs';
import { tableSets } from '../support/photo-sets.mjs';
import { scores } from '../support/quality.mjs';
import { count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';
import { combine, CONTENDERS, fasterCoreUploads, PEERS, sizesBySet, totalBytes, uploads } from '../support/uploads.mjs';

/** @import { Output, Round } from '../support/uploads.mjs' */

/** The median round of each set, with the background step included. */
async function completeUploads() {
    return [...(await sizesBySet())].map(([set, sizes]) => {
        const measure = () => measureWordPress('ferrotype', sizes, { background: true });
        return { set, ...medianRound(Array.from({ length: count('ROUNDS', 3) }, measure)) };
    });
}

/**
 * The files that a browser with AVIF gets: the JPEG where a size has no AVIF.
 *
 * @param {Output[]} outputs
 */
function served(outputs) {
    return outputs.map(({ size, path, avifPath }) => ({ size, path: avifPath ?? path }));
}

/**
 * sharp's round for each set, at the score that Ferrotype has there.
 *
 * @param {(Round & { set: string })[]} rounds Ferrotype's.
 */
async function sharpUploads(rounds) {
    const matched = [];
    for (const { set, outputs } of PEERS.includes('sharp') ? rounds : []) {
        const sizes = outputs.map((output) => output.size);
        matched.push({ set, ...(await measureSharpAtScore(sizes, mean(await scores(served(outputs))))) });
    }
    return matched;
}

/**
 * @param {string} label
 * @param {Round} round
 * @param {Round} core
 */
async function row(label, { seconds, peakBytes, outputs }, core) {
    const [bytes, own, cores] = [totalBytes(served(outputs)), await scores(served(outputs)), await scores(core.outputs)];
    const name = (/** @type {Output} */ { size }) => `${size.photo} ${size.name}`;
    const coreScores = new Map(core.outputs.map((output, index) => [name(output), cores[index]]));
    const leads = outputs.map((output, index) => own[index] - (coreScores.get(name(output)) ?? NaN));
    return {
        Contender: label,
        Time: cell(seconds, 2, ' s'),
        'Time / core': cell((100 * seconds) / core.seconds, 0, '%'),
        'Peak memory': cell(peakBytes / 1e6, 0, ' MB'),
        'Sizes in AVIF': `${outputs.filter((output) => output.avifPath).length} of ${outputs.length}`,
        Bytes: cell(bytes / 1e6, 2, ' MB'),
        'Bytes / core': cell((100 * bytes) / totalBytes(core.outputs), 1, '%'),
        SSIMULACRA2: cell(mean(own), 2),
        'Worst / core': cell(Math.min(...leads), 2),
        'Best / core': cell(Math.max(...leads), 2),
        'A point below': cell(leads.filter((lead) => lead < -1).length, 0),
    };
}

export default async function formats() {
    if (!PEERS.includes('ferrotype')) {
        throw new Error('The formats part needs ferrotype among PEERS');
    }
    const rounds = await completeUploads();
    const sharpRounds = await sharpUploads(rounds);

    for (const sets of await tableSets()) {
        const core = await fasterCoreUploads(sets);
        const ours = combine(rounds.filter((round) => sets.includes(round.set)));

        const rows = [await row('Ferrotype, JPEG + AVIF', ours, core)];
        if (sharpRounds.length > 0) {
            rows.push(await row('sharp, JPEG + AVIF', combine(sharpRounds.filter((round) => sets.includes(round.set))), core));
        }
        for (const peer of PEERS.filter((name) => ['gd', 'imagick'].includes(name))) {
            rows.push(await row(`${CONTENDERS[peer].label}, JPEG`, await uploads(peer, sets), core));
        }
        printTable(`Formats: ${sets.join(' + ')} ("core" is the faster of GD and Imagick)`, rows);
    }
}
