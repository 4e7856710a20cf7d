// Loads a page with and without the plugin, and lists where it breaks the promise of docs/markup.md.

import { copyFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import sharp from 'sharp';
import { snapshot } from './snapshot.mjs';

/** @import { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core' */
/** @import { Site } from './site.mjs' */
/** @import { Box, Snapshot } from './snapshot.mjs' */

/** @type {Record<string, BrowserContextOptions>} */
export const DEVICES = {
    phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true },
    tablet: { viewport: { width: 810, height: 1080 }, deviceScaleFactor: 2, isMobile: true },
    laptop: { viewport: { width: 1536, height: 800 }, deviceScaleFactor: 1.25 },
    desktop: { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1 },
};

const CORE_FILES = `$ids = get_posts(['post_type' => 'attachment', 'numberposts' => -1, 'fields' => 'ids']);
    $names = fn($data) => [$data['file'] ?? '', $data['original_image'] ?? '', ...array_column($data['sizes'] ?? [], 'file')];
    echo json_encode(array_merge(...array_map(fn($id) => $names(wp_get_attachment_metadata($id)), $ids)));`;

/** @type {(url: string) => string} */
const fileName = (url) => basename(decodeURIComponent(new URL(url).pathname));

/** @type {(url: string) => string} The upload that a size, a width or a modern copy was made from. */
const uploadName = (url) => fileName(url).replace(/(-scaled)?(-at\d+-\d+)?(-\d+x\d+)?(-[a-z]+(-\d+w)?(-dense)?\.(avif|webp)|\.\w+)$/, '');

export class Comparison {
    /** @type {Browser} */
    #browser;
    /** @type {Site} */
    #site;
    /** @type {Record<string, BrowserContext>} */
    #windows = {};
    /** @type {Set<string>} */
    #coreFiles;

    /**
     * The site's uploads must be complete by now.
     *
     * @param {Browser} browser
     * @param {Site} site
     */
    constructor(browser, site) {
        [this.#browser, this.#site] = [browser, site];
        this.#coreFiles = new Set(JSON.parse(site.wp('eval', CORE_FILES)).map((/** @type {string} */ it) => basename(it)));
        copyFileSync(new URL('switches.php', import.meta.url), `${site.directory}/wordpress/wp-content/mu-plugins/switches.php`);
    }

    /**
     * @param {string} url
     * @param {{ devices?: string[], losing?: string[], act?: (page: Page) => Promise<unknown> }} [options]
     *     `losing` are the devices that also load the page with every file of ours missing.
     * @returns {Promise<{ faults: string[], bytes: Record<string, number[]> }>} Bytes without and with the plugin.
     */
    async check(url, { devices = ['phone', 'desktop'], losing = devices, act } = {}) {
        const isMissing = (/** @type {string} */ it) => /\/uploads\/\d.*\.(jpg|png|avif|webp)/.test(it) && !this.#coreFiles.has(fileName(it));
        /** @type {string[]} */
        const faults = [];
        /** @type {Record<string, number[]>} */
        const bytes = {};
        for (const name of devices) {
            const context = await this.#window(name);
            const [plain, ours] = await Promise.all([true, false].map((isPlain) => snapshot(context, url, { act, isPlain })));
            const lost = losing.includes(name) && (await snapshot(context, url, { act, isMissing }));
            bytes[name] = [plain, ours].map(({ fetched }) => fetched.reduce((sum, it) => sum + this.#weight(it), 0));
            const found = [
                ...(plain.fetched.length ? [] : ['the page shows no upload']),
                ...(bytes[name][1] > bytes[name][0] ? [`${bytes[name][1]} bytes of images, against ${bytes[name][0]}`] : []),
                ...differences(plain, ours).slice(0, 5),
                ...(await this.#softer(plain, ours, DEVICES[name].deviceScaleFactor ?? 1)),
                ...(lost ? differences(plain, lost).slice(0, 5).map((fault) => `without our files, ${fault}`) : []),
            ];
            faults.push(...found.map((fault) => `${name}: ${fault}`));
        }
        return { faults, bytes };
    }

    /**
     * Opening a window takes longer than loading a page, so each device keeps one open.
     *
     * @param {string} device
     */
    async #window(device) {
        if (!this.#windows[device]) {
            this.#windows[device] = await this.#browser.newContext(DEVICES[device]);
            await this.#windows[device].newPage();
        }
        return this.#windows[device];
    }

    /** @param {string} url */
    #path(url) {
        return `${this.#site.directory}/wordpress${decodeURIComponent(new URL(url).pathname)}`;
    }

    /** @param {string} url */
    #weight(url) {
        return statSync(this.#path(url), { throwIfNoEntry: false })?.size ?? 0;
    }

    /**
     * @param {Snapshot} plain
     * @param {Snapshot} ours
     * @param {number} density
     */
    async #softer(plain, ours, density) {
        const faults = ours.boxes.map(async ({ name, rect: [, , width, height], picture }, index) => {
            const before = plain.boxes[index]?.picture;
            if (!picture || !before || picture.broken || picture.url === before.url || ![picture, before].every((it) => it.url.includes('/uploads/'))) {
                return [];
            }
            const [file, fileBefore] = await Promise.all([picture, before].map((it) => sharp(this.#path(it.url)).metadata()));
            const sides = [width, (height * file.width) / file.height];
            const needed = density * (['contain', 'scale-down'].includes(picture.fit) ? Math.min(...sides) : Math.max(...sides));
            // Boxes and files are whole pixels, and a crop of up to 2% counts as none.
            const isSofter = file.width < Math.min(needed * 0.975, fileBefore.width);
            return isSofter ? [`${name} needs ${Math.round(needed)} px, had ${fileBefore.width} and has ${file.width}`] : [];
        });
        return (await Promise.all(faults)).flat();
    }
}

/**
 * Boxes, pictures and what scripts did.
 *
 * @param {Snapshot} plain
 * @param {Snapshot} ours
 */
function differences(plain, ours) {
    const faults = /** @type {const} */ (['errors', 'observed'])
        .filter((key) => !isDeepStrictEqual(plain[key], ours[key]))
        .map((key) => `scripts gave ${JSON.stringify(ours[key])} instead of ${JSON.stringify(plain[key])}`);
    const stranger = plain.boxes.findIndex(({ name }, index) => name !== ours.boxes[index]?.name);
    if (stranger >= 0 || plain.boxes.length !== ours.boxes.length) {
        return [...faults, `${ours.boxes.at(stranger)?.name} stands where ${plain.boxes.at(stranger)?.name} was`];
    }

    // A file's height is rounded to whole pixels, so another width of one picture may be a pixel taller or shorter.
    /** @type {(box: Box) => string | undefined} */
    const shape = ({ picture }) => picture && (picture.url.match(/-\d+x\d+/)?.[0] ?? '');
    const slack = 1 + plain.boxes.filter((box, index) => shape(box) !== shape(ours.boxes[index])).length;
    /** @type {string[]} They come last, since one moved box moves many. */
    const moved = [];
    for (const [index, before] of plain.boxes.entries()) {
        const { name, rect, background, picture } = ours.boxes[index];
        const allowed = [1, slack, 1, picture ? 1.5 : slack];
        if (rect.some((side, which) => Math.abs(side - before.rect[which]) > allowed[which])) {
            moved.push(`${name} is at ${rect.map(Math.round)} instead of ${before.rect.map(Math.round)}`);
        }
        // An image that has not been loaded still shows its placeholder.
        if (background !== before.background && (picture || !name.startsWith('img'))) {
            faults.push(`${name} has the background ${background.slice(0, 80)}`);
        }
        if (picture?.broken && !before.picture?.broken) {
            faults.push(`${name} is broken: ${picture.url}`);
        }
        const [shown, shownBefore] = [picture, before.picture].map((it) => it && uploadName(it.url));
        const isOnScreen = rect[2] > 0 && rect[0] >= 0 && rect[0] < 390;
        if (shownBefore && shown !== shownBefore && (shown || isOnScreen)) {
            faults.push(`${name} shows ${shown ?? 'nothing'} instead of ${shownBefore}`);
        }
    }
    return [...faults, ...moved];
}
