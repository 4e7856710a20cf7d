// `wp ferrotype regenerate` against stock `wp media regenerate`, making the same files.

import { library, ourRegenerate, stockRegenerate } from '../contenders/regenerate.mjs';
import { photoSets } from '../support/photo-sets.mjs';
import { count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';

/** @param {string[]} photos */
function fasterCoreEditor(photos) {
    const sample = photos.filter((_, index) => index % 4 === 0);
    const site = library(sample, sample.length);
    const [gd, imagick] = ['GD', 'Imagick'].map((editor) => stockRegenerate(site, sample.length, editor).seconds);
    return gd <= imagick ? 'GD' : 'Imagick';
}

export default async function regenerate() {
    const photos = [...(await photoSets()).values()].flat();
    const total = count('LIBRARY', 200);
    const editor = fasterCoreEditor(photos);
    const site = library(photos, total);

    const stock = stockRegenerate(site, total, editor);
    const runs = {
        [`wp media regenerate, ${editor}`]: stock,
        // These files are core's, so each is also compared with its source before it is replaced.
        'wp ferrotype regenerate --force': ourRegenerate(site, total, '--force'),
        'The same, on its own files': ourRegenerate(site, total, '--force'),
        'The same, with the executable': ourRegenerate(site.with({ ENGINE: 'executable' }), total, '--force'),
        'wp ferrotype regenerate, nothing to do': ourRegenerate(site, 0),
    };
    printTable(
        `Regenerate: ${total} photographs, modern formats off`,
        Object.entries(runs).map(([label, { seconds, peakBytes }]) => ({
            Command: label,
            Time: cell(seconds, 1, ' s'),
            'Speed / core': cell(stock.seconds / seconds, 1, '×'),
            'Peak memory': cell(peakBytes / 1e6, 0, ' MB'),
        })),
    );
}
