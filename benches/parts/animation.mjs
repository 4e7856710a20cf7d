// What a visitor gets of a post with animated GIFs of photographic frames. Without the plugin it is the GIFs themselves.

import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import sharp from 'sharp';
import { completeUpload, imageBlock } from '../../tests/browser/support/blocks.mjs';
import { launchBrowser } from '../../tests/browser/support/browser.mjs';
import { Site } from '../../tests/browser/support/site.mjs';
import { CACHE } from '../support/cache.mjs';
import { film, FRAMES } from '../support/film.mjs';
import { mean, sum } from '../support/numbers.mjs';
import { cell, printTable } from '../support/table.mjs';

/** @typedef {Awaited<ReturnType<film>>} Film */

const FILMS = { friends: 480, picosdeeuropa: 640, Kleiber: 800 };

const DEVICES = {
    Phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true },
    Desktop: { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1 },
};

/**
 * SSIMULACRA2 of a file's middle frame against the true one, both at the width that the screen shows.
 *
 * @param {Film} truth
 * @param {string} path
 * @param {number} box In the screen's pixels.
 */
async function score(truth, path, box) {
    const [page, width] = [FRAMES / 2, Math.min(box, truth.width)];
    const height = Math.round((width * truth.height) / truth.width);
    const frame = sharp(truth.strip).extract({ left: 0, top: page * truth.height, width: truth.width, height: truth.height });
    const pictures = [frame, sharp(path, { page })].map((it) =>
        it.resize(width, height, { fit: 'fill', fastShrinkOnLoad: false }).removeAlpha().raw().toBuffer(),
    );
    return Number(execFileSync(`${CACHE}/score`, [`${width}`, `${height}`], { input: Buffer.concat(await Promise.all(pictures)) }));
}

export default async function animation() {
    const films = await Promise.all(Object.entries(FILMS).map(([name, width]) => film(name, width)));
    const site = new Site({ DATABASE: 'sqlite' });
    const url = site.publish(films.map(({ gif }) => imageBlock(completeUpload(site, gif), { size: 'full' })).join(''));
    // The first view asks for the page's widths.
    await (await fetch(url)).text();
    site.wp('ferrotype', 'regenerate', '--yes');

    const browser = await launchBrowser();
    const rows = [];
    try {
        for (const [device, screen] of Object.entries(DEVICES)) {
            const page = await browser.newPage(screen);
            await page.goto(url);
            const shown = await page.evaluate(async () => {
                const images = [...document.images].filter((image) => image.src.includes('/uploads/'));
                await Promise.all(images.map((image) => Object.assign(image, { loading: 'eager' }).decode()));
                return images.map((image) => ({ path: new URL(image.currentSrc).pathname, box: image.width * devicePixelRatio }));
            });
            await page.close();
            const files = { core: films.map(({ gif }) => gif), Ferrotype: shown.map(({ path }) => `${site.directory}/wordpress${path}`) };
            const bytes = (/** @type {string[]} */ paths) => sum(paths.map((path) => statSync(path).size));
            for (const [name, paths] of Object.entries(files)) {
                rows.push({
                    Visit: `${device}, ${name}`,
                    'Image bytes': cell(bytes(paths) / 1e3, 0, ' KB'),
                    'Of core': cell((100 * bytes(paths)) / bytes(files.core), 0, '%'),
                    SSIMULACRA2: cell(mean(await Promise.all(paths.map((path, nth) => score(films[nth], path, shown[nth].box)))), 1),
                });
            }
        }
    } finally {
        await browser.close();
    }
    printTable(`Animation (three GIFs of ${FRAMES} frames in a post, scored against the frames that they were made from)`, rows);
}
