// The wait after an upload: core's sizes as JPEG at quality 82.

import { mean } from '../support/numbers.mjs';
import { tableSets } from '../support/photo-sets.mjs';
import { scores } from '../support/quality.mjs';
import { cell, printTable } from '../support/table.mjs';
import { CONTENDERS, fasterCoreUploads, PEERS, totalBytes, uploads } from '../support/uploads.mjs';

export default async function upload() {
    for (const sets of await tableSets()) {
        const core = await fasterCoreUploads(sets);
        const sharp = await uploads('sharp', sets);

        const rows = [];
        for (const peer of PEERS) {
            const { seconds, idleBytes, peakBytes, outputs } = await uploads(peer, sets);
            rows.push({
                Contender: CONTENDERS[peer].label,
                Time: cell(seconds, 2, ' s'),
                'Speed / core': cell(core.seconds / seconds, 2, '×'),
                'Speed / sharp': cell(sharp.seconds / seconds, 2, '×'),
                'Peak memory': cell(peakBytes / 1e6, 0, ' MB'),
                'Over idle': cell((peakBytes - idleBytes) / 1e6, 0, ' MB'),
                Bytes: cell(totalBytes(outputs) / 1e6, 2, ' MB'),
                SSIMULACRA2: cell(mean(await scores(outputs)), 2),
            });
        }
        printTable(`Upload: ${sets.join(' + ')} ("core" is the faster of GD and Imagick)`, rows);
    }
}
