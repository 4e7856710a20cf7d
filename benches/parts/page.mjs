// What a visitor gets: a post of twelve photographs, with and without the plugin, on a phone and on a desktop.

import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { block, columnsBlock, galleryBlock, imageBlock } from '../../tests/browser/support/blocks.mjs';
import { launchBrowser, screenshot } from '../../tests/browser/support/browser.mjs';
import { photo, Site } from '../../tests/browser/support/site.mjs';
import { htmlErrors } from '../../tests/browser/support/validator.mjs';
import { CACHE } from '../support/cache.mjs';
import { medianRound, sum } from '../support/numbers.mjs';
import { count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';
import { open } from '../support/visit.mjs';

/** @import { Browser } from 'playwright-core' */

/** In the order of the demo's post, then the rest of the `web` set. */
const PHOTOS = 'picosdeeuropa Kleiber aitzgorri friends Wine life Dragonfly sunset Picture_0B Picture_1A Bridge seeding';

const DEVICES = {
    Phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true },
    Desktop: { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1 },
};

/**
 * Uploads the photographs and finishes the background work, or with REUSE=1 restores the last run's.
 *
 * @param {Site} site
 * @param {string} name
 */
function upload(site, name) {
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
    site.wp('media', 'import', ...PHOTOS.split(' ').map((start) => photo(start)));
    if (name === 'ferrotype') {
        site.wp('ferrotype', 'regenerate', '--yes');
    }
    copy(content, kept);
}

/** @param {Site} site */
function publish(site) {
    // With a page to list, core's fallback menu puts a `ul` straight inside a `ul`, which is not valid HTML.
    site.wp('post', 'delete', site.wp('post', 'list', '--post_type=page', '--post_status=publish', '--field=ID'), '--force');
    const code = `$ids = get_posts(['post_type' => 'attachment', 'numberposts' => -1, 'orderby' => 'ID', 'order' => 'ASC', 'fields' => 'ids']);
        $url = 'wp_get_attachment_image_url';
        echo json_encode(array_map(fn($id) => [$id, ['large' => $url($id, 'large'), 'full' => $url($id, 'full')]], $ids));`;
    /** @type {[number, Record<string, string>][]} */
    const records = JSON.parse(site.wp('eval', code));
    const [hero, wide, ...others] = records.map(([id, urls]) => ({ id, url: (/** @type {string} */ size) => urls[size] }));
    const images = others.map((other) => imageBlock(other));
    const text = block('paragraph', {}, `<p>${'The light fell slowly across the valley. '.repeat(12)}</p>`);
    const blocks = [
        imageBlock(hero, { size: 'full', classes: 'alignfull' }),
        imageBlock(wide, { size: 'full', classes: 'alignwide' }),
        images[0],
        columnsBlock(images.slice(1, 4)),
        galleryBlock(images.slice(4)),
    ];
    return site.publish(blocks.join(text));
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

export default async function wholePage() {
    const contenders = Object.entries({ core: 'off', ferrotype: 'on' }).map(([name, state]) => {
        const site = new Site({ DATABASE: 'sqlite', PLUGIN: state, ENGINE: state === 'on' ? 'extension' : 'none' });
        upload(site, name);
        return { name, site, url: publish(site) };
    });

    const browser = await launchBrowser();
    const rows = [];
    try {
        for (const device of /** @type {const} */ (['Phone', 'Desktop'])) {
            /** @type {Awaited<ReturnType<measure>> | undefined} */
            let first;
            for (const { name, site, url } of contenders) {
                const visit = await measure(browser, site, url, device, name);
                const core = (first ??= visit);
                // Boxes and files are whole pixels, which leaves this much to rounding.
                const softer = visit.sharpness.filter((value, index) => value < core.sharpness[index] - 0.005);
                rows.push({
                    Visit: `${device}, ${name === 'core' ? 'core' : 'Ferrotype'}`,
                    Images: cell(visit.sharpness.length, 0),
                    'Image bytes': cell(visit.bytes / 1e3, 0, ' KB'),
                    'Of core': cell((100 * visit.bytes) / core.bytes, 0, '%'),
                    'Softer than core': cell(softer.length, 0),
                    'Layout shift': cell(visit.shift, 4),
                    'Largest paint': cell(visit.paint, 2, ' s'),
                    'Our scripts': cell(visit.scripts, 0),
                    'HTML errors': cell(visit.errors.length, 0),
                });
            }
        }
    } finally {
        await browser.close();
    }
    printTable('Page (Twenty Twenty-Five without its web font, 1.6 Mbit/s, 150 ms, scrolled to the end)', rows);
}
