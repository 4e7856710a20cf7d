// The wait after uploading a PNG: core's sizes, as PNG.

import { basename } from 'node:path';
import { measureWordPress, plannedSizes } from '../contenders/wordpress.mjs';
import { graphicsSet } from '../support/graphics-set.mjs';
import { mean, medianRound } from '../support/numbers.mjs';
import { scores } from '../support/quality.mjs';
import { count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';
import { CONTENDERS, PEERS, totalBytes } from '../support/uploads.mjs';

const EDITORS = /** @type {const} */ (['ferrotype', 'gd', 'imagick']);

export default async function graphics() {
    const files = await graphicsSet();
    const sizes = plannedSizes(files);
    const results = EDITORS.filter((editor) => PEERS.includes(editor)).map((editor) => {
        const { label, slow } = CONTENDERS[editor];
        const rounds = Array.from({ length: slow ? 1 : count('ROUNDS', 5) }, () => measureWordPress(editor, sizes));
        return { label, isCore: editor !== 'ferrotype', ...medianRound(rounds) };
    });
    const coreSeconds = Math.min(...results.filter(({ isCore }) => isCore).map(({ seconds }) => seconds));

    const rows = [];
    for (const { label, seconds, peakBytes, outputs } of results) {
        rows.push({
            Contender: label,
            Time: cell(seconds, 2, ' s'),
            'Speed / core': cell(coreSeconds / seconds, 2, '×'),
            'Peak memory': cell(peakBytes / 1e6, 0, ' MB'),
            Bytes: cell(totalBytes(outputs) / 1e6, 2, ' MB'),
            SSIMULACRA2: cell(mean(await scores(outputs)), 2),
        });
    }
    printTable('Graphics ("core" is the faster of GD and Imagick)', rows);

    /** @param {string} file */
    const bytesByEditor = (file) =>
        results.map(({ label, outputs }) => {
            const bytes = totalBytes(outputs.filter(({ size }) => size.photo === file));
            return [label, cell(bytes / 1e3, 0, ' KB')];
        });
    printTable(
        'Graphics: all sizes of each file',
        files.map((file) => ({ File: basename(file), ...Object.fromEntries(bytesByEditor(file)) })),
    );
}
