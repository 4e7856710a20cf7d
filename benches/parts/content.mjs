// The cost of a page view: our pass over a post against core's, PHP side included and caches warm.

import { fileURLToPath } from 'node:url';
import { photo, Site } from '../../tests/browser/support/site.mjs';
import { cell, printTable } from '../support/table.mjs';

/** @typedef {{ label: string, bytes: number, images: number, core: number, ours: number }} Row */

export default function content() {
    const script = fileURLToPath(new URL('../contenders/wordpress-content.php', import.meta.url));
    /** @type {Row[]} */
    const rows = JSON.parse(new Site().wp('eval-file', '--use-include', script, photo('sunset', '2400x1600')));

    printTable(
        'Content ("core" is wp_filter_content_tags; medians)',
        rows.map(({ label, bytes, images, core, ours }) => ({
            Page: label,
            Size: cell(bytes / 1e3, 0, ' KB'),
            Images: cell(images, 0),
            Core: cell(core * 1e3, 2, ' ms'),
            Ferrotype: cell(ours * 1e3, 2, ' ms'),
            'Time / core': cell((100 * ours) / core, 0, '%'),
            'Per MB': cell((ours * 1e9) / bytes, 1, ' ms'),
        })),
    );
}
