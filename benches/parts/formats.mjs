// The upload and the background step together: what AVIF costs in time and saves in bytes.

import { measureWordPress } from '../contenders/wordpress.mjs';
import { mean, medianRound } from '../support/numbers.mjs';
import { tableSets } from '../support/photo-sets.mjs';
import { scores } from '../support/quality.mjs';
import { count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';
import { combine, CONTENDERS, fasterCoreUploads, PEERS, sizesBySet, totalBytes, uploads } from '../support/uploads.mjs';

/** @import { Round } from '../support/uploads.mjs' */

/** The median round of each set, with the background step included. */
async function completeUploads() {
    return [...(await sizesBySet())].map(([set, sizes]) => {
        const measure = () => measureWordPress('ferrotype', sizes, { background: true });
        return { set, ...medianRound(Array.from({ length: count('ROUNDS', 3) }, measure)) };
    });
}

/**
 * Bytes and score are of the files that a browser with AVIF gets: the JPEG where a size has no AVIF.
 *
 * @param {string} label
 * @param {Round} round
 * @param {Round} core
 */
async function row(label, { seconds, peakBytes, outputs }, core) {
    const served = outputs.map(({ size, path, avifPath }) => ({ size, path: avifPath ?? path }));
    return {
        Contender: label,
        Time: cell(seconds, 2, ' s'),
        'Time / core': cell((100 * seconds) / core.seconds, 0, '%'),
        'Peak memory': cell(peakBytes / 1e6, 0, ' MB'),
        'Sizes in AVIF': `${outputs.filter((output) => output.avifPath).length} of ${outputs.length}`,
        Bytes: cell(totalBytes(served) / 1e6, 2, ' MB'),
        'Bytes / core': cell((100 * totalBytes(served)) / totalBytes(core.outputs), 1, '%'),
        SSIMULACRA2: cell(mean(await scores(served)), 2),
    };
}

export default async function formats() {
    if (!PEERS.includes('ferrotype')) {
        throw new Error('The formats part needs ferrotype among PEERS');
    }
    const rounds = await completeUploads();

    for (const sets of await tableSets()) {
        const core = await fasterCoreUploads(sets);
        const ours = combine(rounds.filter((round) => sets.includes(round.set)));

        const rows = [await row('Ferrotype, JPEG + AVIF', ours, core)];
        for (const peer of PEERS.filter((name) => ['gd', 'imagick'].includes(name))) {
            rows.push(await row(`${CONTENDERS[peer].label}, JPEG`, await uploads(peer, sets), core));
        }
        printTable(`Formats: ${sets.join(' + ')} ("core" is the faster of GD and Imagick)`, rows);
    }
}
