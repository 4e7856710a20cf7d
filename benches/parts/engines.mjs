// What the executable adds to a page view under PHP-FPM, where each request has to start it.

import { fileURLToPath } from 'node:url';
import { photo, Site } from '../../tests/browser/support/site.mjs';
import { medianRound } from '../support/numbers.mjs';
import { count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';

const IMAGES = 30;
const WARM_UP_REQUESTS = 10;
const REQUESTS_PER_ROUND = 60;

/** @param {string} engine */
function publishedPost(engine) {
    const script = fileURLToPath(new URL('../contenders/wordpress-content.php', import.meta.url));
    const site = new Site({ SERVER: 'nginx', ENGINE: engine, FPM_WORKERS: '1' });
    return site.wp('eval-file', '--use-include', script, photo('sunset', '2400x1600'), 'publish');
}

/** @param {string} url */
async function view(url) {
    const start = performance.now();
    const html = await (await fetch(url)).text();
    const seconds = (performance.now() - start) / 1000;
    if (html.split(' data-ferrotype=').length - 1 !== IMAGES) {
        throw new Error(`Not every image of ${url} was rewritten.`);
    }
    return { seconds };
}

export default async function engines() {
    const contenders = ['extension', 'executable'].map((engine) => ({
        engine,
        url: publishedPost(engine),
        /** @type {{ seconds: number }[]} */
        views: [],
    }));
    // Taking turns spreads the machine's noise over both.
    for (let request = 0; request < WARM_UP_REQUESTS + count('ROUNDS', 5) * REQUESTS_PER_ROUND; request++) {
        for (const { url, views } of contenders) {
            views.push(await view(url));
        }
    }

    const medians = contenders.map(({ views }) => medianRound(views.slice(WARM_UP_REQUESTS)).seconds);
    printTable(
        `Engines: a whole view of the post with ${IMAGES} images, under nginx and PHP-FPM (medians)`,
        contenders.map(({ engine }, index) => ({
            Engine: engine,
            Time: cell(medians[index] * 1e3, 2, ' ms'),
            'Over the extension': cell((medians[index] - medians[0]) * 1e3, 2, ' ms'),
        })),
    );
}
