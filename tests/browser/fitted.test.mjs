// The promise of docs/markup.md once a page has the copies that it asked for, and who gets the dense ones.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { block, columnsBlock, completeUpload, galleryBlock, imageBlock } from './support/blocks.mjs';
import { launchBrowser } from './support/browser.mjs';
import { Comparison, DEVICES } from './support/promise.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

// A picture that a page shows twice gets no fitted copies, so each box has its own.
const [wide, text, square, left, right, ...gallery] = ['1600x400', '1400x500', '1100x550', '1100x400', '600x800', '800x600', '900x500', '700x700'].map(
    (size) => completeUpload(site, photo('Kleiber', size)),
);
const url = site.publish(
    [
        imageBlock(wide, { size: 'full', classes: 'alignfull' }),
        imageBlock(text, { lightbox: true }),
        imageBlock(square, { classes: 'is-resized', extra: 'style="aspect-ratio:1;object-fit:cover;width:200px"' }),
        columnsBlock([imageBlock(left), imageBlock(right)]),
        galleryBlock(gallery.map((upload) => imageBlock(upload))),
    ].join(block('paragraph', {}, '<p>Words between pictures.</p>')),
);
await (await fetch(url)).text();
site.wp('eval', "do_action('ferrotype_run_queue');");
const comparison = new Comparison(browser, site);

/**
 * The names of the files that the page's pictures show.
 *
 * @param {import('playwright-core').BrowserContextOptions} device
 * @param {(page: import('playwright-core').Page) => Promise<unknown>} [act]
 */
async function shown(device, act) {
    const page = await browser.newPage(device);
    await page.goto(url);
    for (const image of await page.locator('.wp-block-image img').all()) {
        await image.scrollIntoViewIfNeeded();
        await page.waitForFunction((/** @type {any} */ it) => it.complete && it.naturalWidth, await image.elementHandle());
    }
    await act?.(page);
    const names = await page.evaluate(() => [...document.images].map((image) => image.currentSrc.split('/').pop()));
    await page.close();
    return names;
}

test('the promise holds with fitted copies, and when they are lost', async () => {
    const { faults } = await comparison.check(url, { devices: Object.keys(DEVICES), losing: ['phone', 'desktop'] });

    assert.deepEqual(faults, []);
    assert.deepEqual(site.loggedErrors(), []);
});

test('a phone gets dense copies, except of a picture that grows with the screen', async () => {
    const [hero, inText] = await shown(DEVICES.phone);

    assert.match(hero, /-jpg-1184w\.avif$/);
    assert.match(inText, /-jpg-1024w-dense\.avif$/);
});

test('no screen at 1× gets one, however wide', async () => {
    for (const width of [600, 781, 3840]) {
        const names = (await shown({ viewport: { width, height: 900 } })).join(' ');

        assert.match(names, /w\.avif/);
        assert.doesNotMatch(names, /dense/);
    }
});

test('the lightbox enlarges another file than the dense one', async () => {
    await shown(DEVICES.phone, async (page) => {
        await page.locator('.wp-lightbox-container img').click();
        const enlarged = await page.locator('.wp-lightbox-overlay.active img').last().elementHandle();
        await page.waitForFunction((/** @type {any} */ it) => it.complete && it.naturalWidth, enlarged);

        assert.doesNotMatch(await enlarged.evaluate((/** @type {HTMLImageElement} */ it) => it.currentSrc), /dense/);
    });
});
