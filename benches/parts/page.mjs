// What a visitor gets: a post and a shop page, with and without the plugin, on a phone, a desktop and a retina laptop.

import { cpSync, existsSync, lstatSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { launchBrowser, screenshot } from '../../tests/browser/support/browser.mjs';
import { Site } from '../../tests/browser/support/site.mjs';
import { htmlErrors } from '../../tests/browser/support/validator.mjs';
import { CACHE } from '../support/cache.mjs';
import { medianRound, sum } from '../support/numbers.mjs';
import { PAGES } from '../support/pages.mjs';
import { chosen, count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';
import { open } from '../support/visit.mjs';

/** @import { Browser } from 'playwright-core' */
/** @import { Page } from '../support/pages.mjs' */

const DEVICES = {
    Phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true },
    Desktop: { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1 },
    Retina: { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 2 },
};

/**
 * Uploads the photographs, or with REUSE=1 restores the last run's.
 *
 * @param {Site} site
 * @param {Page} page
 * @param {string} name
 */
function upload(site, page, name) {
    const [content, kept] = [`${site.directory}/wordpress/wp-content`, join(CACHE, 'bench', `page-${name}`)];
    const copy = (/** @type {string} */ from, /** @type {string} */ to) => {
        for (const folder of ['uploads', 'database']) {
            rmSync(join(to, folder), { recursive: true, force: true });
            cpSync(join(from, folder), join(to, folder), { recursive: true });
        }
    };
    if (process.env.REUSE && existsSync(kept)) {
        copy(kept, content);
        site.wp('eval', `update_option('home', '${site.url}'); update_option('siteurl', '${site.url}');`);
        return;
    }
    site.wp('media', 'import', ...page.photos());
    if (name.endsWith('ferrotype')) {
        site.wp('ferrotype', 'regenerate', '--yes');
    }
    copy(content, kept);
}

/**
 * A site whose background work is done, and whose page has had one view. The first view's HTML is kept, as by a page cache.
 *
 * @param {keyof PAGES} kind
 * @param {'core' | 'ferrotype'} name
 */
async function prepare(kind, name) {
    const [page, state] = [PAGES[kind], name === 'core' ? 'off' : 'on'];
    const site = new Site({ DATABASE: 'sqlite', PLUGIN: state, ENGINE: name === 'core' ? 'none' : 'extension' });
    site.addCode(page.code ?? '');
    upload(site, page, `${kind}-${name}`);
    // With a page to list, core's fallback menu puts a `ul` straight inside a `ul`, which is not valid HTML.
    site.wp('post', 'delete', site.wp('post', 'list', '--post_type=page', '--post_status=publish', '--field=ID'), '--force');
    const url = site.publish(page.content(site));
    writeFileSync(`${site.directory}/wordpress/first-view.html`, await (await fetch(url)).text());
    if (name === 'ferrotype') {
        site.wp('ferrotype', 'regenerate', '--yes');
    }
    return { name, site, url };
}

/** @param {Site} site */
function diskBytes(site) {
    const folder = `${site.directory}/wordpress/wp-content/uploads`;
    const files = readdirSync(folder, { recursive: true }).map((file) => lstatSync(join(folder, String(file))));
    return sum(files.filter((file) => file.isFile()).map((file) => file.size));
}

/**
 * @param {Browser} browser
 * @param {Site} site
 * @param {string} url
 * @param {keyof DEVICES} device
 * @param {string} name
 */
async function measure(browser, site, url, device, name) {
    const paints = [];
    for (let round = 1; round < count('ROUNDS', 3); round++) {
        const { page, paint } = await open(browser, url, DEVICES[device]);
        paints.push({ seconds: paint });
        await page.close();
    }
    const { page, paint, scrollToEnd } = await open(browser, url, DEVICES[device]);
    const { images, bytes, scripts, shift } = await scrollToEnd();
    await screenshot(page, `page-${name}-${device.toLowerCase()}`, { fullPage: true, scale: 'css' });
    await page.close();

    // The file's pixels for each of the screen's, where the picture covers its box. More than one is no sharper.
    const sharpness = images.map(async (image) => {
        const file = await sharp(`${site.directory}/wordpress${new URL(image.url).pathname}`).metadata();
        return Math.min(1, file.width / image.width, file.height / image.height);
    });
    return {
        paint: medianRound([...paints, { seconds: paint }]).seconds,
        sharpness: await Promise.all(sharpness),
        bytes: sum(bytes),
        shift,
        scripts,
        errors: await htmlErrors(await (await fetch(url)).text()),
    };
}

/** @param {keyof PAGES} kind */
async function visitAll(kind) {
    const [plain, ours] = [await prepare(kind, 'core'), await prepare(kind, 'ferrotype')];
    const contenders = [plain, { ...ours, name: 'first view', url: `${ours.site.url}/first-view.html` }, ours];
    const browser = await launchBrowser();
    const rows = [];
    try {
        for (const device of /** @type {const} */ (['Phone', 'Desktop', 'Retina'])) {
            /** @type {Awaited<ReturnType<measure>> | undefined} */
            let first;
            for (const { name, site, url } of contenders) {
                const visit = await measure(browser, site, url, device, `${kind}-${name}`);
                const core = (first ??= visit);
                // Boxes and files are whole pixels, which leaves this much to rounding.
                const softer = visit.sharpness.filter((value, index) => value < core.sharpness[index] - 0.005);
                rows.push({
                    Visit: `${device}, ${name === 'ferrotype' ? 'Ferrotype' : name}`,
                    Images: cell(visit.sharpness.length, 0),
                    'Image bytes': cell(visit.bytes / 1e3, 0, ' KB'),
                    'Of core': cell((100 * visit.bytes) / core.bytes, 0, '%'),
                    'Softer than core': cell(softer.length, 0),
                    'Layout shift': cell(visit.shift, 4),
                    'Largest paint': cell(visit.paint, 2, ' s'),
                    'Our scripts': cell(visit.scripts, 0),
                    'HTML errors': cell(visit.errors.length, 0),
                    Disk: cell(diskBytes(site) / 1e6, 1, ' MB'),
                });
            }
        }
    } finally {
        await browser.close();
    }
    printTable(`Page: ${kind} (Twenty Twenty-Five without its web font, 1.6 Mbit/s, 150 ms, scrolled to the end)`, rows);
}

export default async function wholePage() {
    for (const kind of chosen('PAGES', Object.keys(PAGES))) {
        await visitAll(/** @type {keyof PAGES} */ (kind));
    }
}
