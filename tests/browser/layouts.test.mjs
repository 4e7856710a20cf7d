import assert from 'node:assert/strict';
import { copyFileSync, symlinkSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { launchBrowser, screenshot } from './support/browser.mjs';
import { photo, Site } from './support/site.mjs';

const VIEWPORTS = [360, 768, 1200, 1920];

/** The example theme's images, in the order that it takes them from the library. Each is 1500 by 1000. */
const NAMES = ['hero', 'sized', 'avatar', 'teaser', 'banner', 'card1', 'card2', 'card3', 'lead', 'item1', 'item2'];

/** @type {Record<string, string[]>} For each viewport: the box, then the file's width at densities 1, 2 and 3; `d` is a dense copy. */
const EXPECTED = {
    hero: ['360x360 576 1000d 1000d', '768x384 992 1500d 1500d', '1200x420 1400 1500 1500', '1920x672 1500 1500 1500'],
    sized: ['330x220 768 768 768', '690x460 768 768 768', '768x512 768 768 768', '768x512 768 768 768'],
    avatar: ['96x96 96 192d 288d', '96x96 96 192d 288d', '96x96 96 192d 288d', '96x96 96 192d 288d'],
    teaser: ['330x186 448 878 1020', '300x400 300 600d 600d', '300x400 300 600d 600d', '300x400 300 600d 600d'],
    banner: ['- 768 1500 1500', '- 1400 1500 1500', '- 1400 1500 1500', '- 1400 1500 1500'],
    card: ['330x248 330 660 1020d', '330x248 330 660 1020d', '350x263 350 700 1092d', '410x308 410 820d 1092d'],
    lead: ['330x83 510 690 1020', '690x173 690 1380 1500', '1110x278 1110 1500 1500', '1290x323 1290 1500 1500'],
    item: ['150x75 240 330 450', '330x165 330 660 1080d', '540x270 540 1080d 1260d', '630x315 630 1260d 1260d'],
};

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

before(() => {
    const theme = fileURLToPath(new URL('../../examples/theme', import.meta.url));
    symlinkSync(theme, `${site.directory}/wordpress/wp-content/themes/example`);
    site.wp('theme', 'activate', 'example');
    const source = photo('sunset', '1500x1000');
    const copies = NAMES.map((name) => `${site.directory}/tmp/${name}.jpg`);
    copies.forEach((copy) => copyFileSync(source, copy));
    site.wp('media', 'import', ...copies);
});

/**
 * Scrolls through the front page. Gives the files that it downloaded and the box of each image, by name.
 *
 * @param {number} width
 * @param {number} deviceScaleFactor
 * @param {string} [picture] The name of a screenshot to take.
 */
async function visit(width, deviceScaleFactor, picture) {
    const page = await browser.newPage({ viewport: { width, height: 800 }, deviceScaleFactor });
    /** @type {string[]} */
    const files = [];
    page.on('request', (request) => files.push(...(request.url().match(/(?<=\/uploads\/.*\/)[^/]+$/) ?? [])));
    await page.goto(site.url);
    const boxes = await page.evaluate(async () => {
        /** @type {Record<string, number[]>} */
        const found = {};
        for (const image of document.images) {
            image.scrollIntoView();
            await image.decode();
            const box = image.getBoundingClientRect();
            found[image.src.replace(/.*\/|[-.][^/]*$/g, '')] = [box.width, box.height];
        }
        return found;
    });
    // A screenshot of the whole page resizes the viewport.
    page.removeAllListeners('request');
    if (picture) {
        await screenshot(page, picture, { fullPage: true });
    }
    await page.close();
    return { files, boxes };
}

/**
 * @param {string} name
 * @param {number} viewport
 */
function expected(name, viewport) {
    const [box, ...widths] = EXPECTED[name.replace(/\d$/, '')][VIEWPORTS.indexOf(viewport)].split(' ');
    return { box: box === '-' ? null : box.split('x').map(Number), widths };
}

/**
 * @param {Record<string, number[]>} boxes
 * @param {number} viewport
 */
function assertBoxes(boxes, viewport) {
    for (const name of NAMES) {
        const isRight = expected(name, viewport).box?.every((side, index) => Math.abs(side - boxes[name][index]) <= 1);
        assert.notEqual(isRight, false, `${name} is ${boxes[name]} in a viewport of ${viewport}`);
    }
}

test('until the crops are made, each image has one file in a box of the right shape', async () => {
    for (const viewport of VIEWPORTS) {
        const { files, boxes } = await visit(viewport, 1, viewport === 768 ? 'layouts-waiting' : undefined);
        assert.deepEqual(files.map((file) => file.split(/[-.]/)[0]).sort(), NAMES.toSorted());
        assertBoxes(boxes, viewport);
    }
});

test('then each viewport and density downloads exactly the file that it needs', async () => {
    site.wp('ferrotype', 'regenerate', '--yes');
    for (const viewport of VIEWPORTS) {
        for (const density of [1, 2, 3]) {
            const { files, boxes } = await visit(viewport, density, density === 1 ? `layouts-${viewport}` : undefined);
            const found = files.map((file) => file.replace(/-(?:.*-)?(\d+)x\d+-jpg(?:-\1w-(d)ense)?\.avif$/, ' $1$2'));
            const wanted = NAMES.map((name) => `${name} ${expected(name, viewport).widths[density - 1]}`);
            assert.deepEqual(found.sort(), wanted.sort(), `${viewport}px at ${density}x: ${files}`);
            assertBoxes(boxes, viewport);
        }
    }
    assert.deepEqual(site.loggedErrors(), []);
});
