// How time and memory grow with the library, and with the picture.

import sharp from 'sharp';
import { photo } from '../../tests/browser/support/site.mjs';
import { library, ourRegenerate } from '../contenders/regenerate.mjs';
import { measureWordPress, plannedSizes } from '../contenders/wordpress.mjs';
import { cachedFile } from '../support/cache.mjs';
import { medianRound } from '../support/numbers.mjs';
import { count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';

/**
 * @param {string} title
 * @param {{ label: string, seconds: number, peakBytes: number }[]} runs The first is the yardstick.
 */
function printGrowth(title, runs) {
    printTable(
        title,
        runs.map(({ label, seconds, peakBytes }) => ({
            Input: label,
            Time: cell(seconds, 2, ' s'),
            'Time / first': cell(seconds / runs[0].seconds, 1, '×'),
            'Peak memory': cell(peakBytes / 1e6, 0, ' MB'),
            'Memory / first': cell(peakBytes / runs[0].peakBytes, 2, '×'),
        })),
    );
}

/**
 * One photograph repeated at its own detail, so that the bytes for each pixel stay the same.
 *
 * @param {number} width
 * @param {number} height
 */
function tiledPhoto(width, height) {
    return cachedFile(`tiled/${width}x${height}.jpg`, (path) =>
        sharp({ create: { width, height, channels: 3, background: 'black' } })
            .composite([{ input: photo('picosdeeuropa'), tile: true, gravity: 'northwest' }])
            .jpeg({ quality: 94, chromaSubsampling: '4:2:0', optimiseCoding: false })
            .toFile(path),
    );
}

export default async function scale() {
    const uploads = [];
    for (const [label, width, height] of /** @type {const} */ ([['12 MP', 4000, 3000], ['120 MP', 12_650, 9487]])) {
        const sizes = plannedSizes([await tiledPhoto(width, height)]);
        const rounds = Array.from({ length: count('ROUNDS', 5) }, () => measureWordPress('ferrotype', sizes));
        uploads.push({ label, ...medianRound(rounds) });
    }
    printGrowth('Scale: one upload', uploads);

    const small = [photo('sunset', '400x300')];
    printGrowth(
        'Scale: wp ferrotype regenerate on 400×300 photographs, modern formats off',
        [1000, 10_000].map((total) => ({ label: `${total} attachments`, ...ourRegenerate(library(small, total), total) })),
    );
}
