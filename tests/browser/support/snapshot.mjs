// What a visitor's browser has made of a page, once they have scrolled through it.

/** @import { BrowserContext, Page } from 'playwright-core' */

/**
 * @typedef {object} Box
 * @property {string} name The element's tag and classes.
 * @property {number[]} rect Left, top, width and height.
 * @property {string} background
 * @property {{ url: string, fit: string, broken: boolean }} [picture] Of an `img` that has been loaded.
 */

/**
 * @typedef {object} Snapshot
 * @property {Box[]} boxes
 * @property {string[]} fetched The addresses of the uploads that were fetched.
 * @property {string[]} errors What scripts threw.
 * @property {unknown} observed What the page's own scripts have left in `window.observed`.
 */

/** Runs in the page. */
function readBoxes() {
    const elements = [...document.body.querySelectorAll('*:not(script, style, link, noscript, svg *)')];
    return elements.map((element) => {
        const { left, top, width, height } = element.getBoundingClientRect();
        const style = getComputedStyle(element);
        const image = element instanceof HTMLImageElement && element.complete && element.currentSrc ? element : null;
        // Under `sizes="auto"`, the natural width of a picture without a box is 0 too.
        const broken = image?.naturalWidth === 0 && width > 0;
        return {
            name: [element.localName, ...[...element.classList].filter((name) => !/^wp-image-/.test(name))].join('.'),
            rect: width || height ? [left + scrollX, top + scrollY, width, height] : [0, 0, 0, 0],
            background: style.backgroundImage,
            picture: image ? { url: image.currentSrc, fit: style.objectFit, broken } : undefined,
        };
    });
}

/** Runs in the page. */
async function scrollThrough() {
    const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    for (let top = 0; top < document.documentElement.scrollHeight; top += 2 * innerHeight) {
        scrollTo({ top, behavior: 'instant' });
        await frame();
        await frame();
    }
    scrollTo({ top: 0, behavior: 'instant' });
}

/** Runs in the page. An image that has not started, such as a hidden lazy one, is not waited for. */
async function decodeAll() {
    const loaded = [...document.images].filter((image) => image.complete);
    await Promise.allSettled([document.fonts.ready, ...loaded.map((image) => image.decode())]);
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
}

/**
 * @param {Page} page
 * @returns {() => Promise<void>} Waits until nothing is being fetched, and a while has passed without a new request.
 */
function watchNetwork(page) {
    let [started, ended] = [0, 0];
    page.on('request', () => started++);
    page.on('requestfinished', () => ended++);
    page.on('requestfailed', () => ended++);
    return async () => {
        for (let before = -1, round = 0; (before !== started || ended < started) && round < 200; round++) {
            before = started;
            await page.evaluate(decodeAll);
            await page.waitForTimeout(60);
        }
    };
}

/**
 * @param {BrowserContext} context
 * @param {string} url
 * @param {{ isPlain?: boolean, isMissing?: (url: string) => boolean, act?: (page: Page) => Promise<unknown> }} options
 * @returns {Promise<Snapshot>}
 */
export async function snapshot(context, url, { isPlain, isMissing, act }) {
    const page = await context.newPage();
    /** @type {Set<string>} */
    const fetched = new Set();
    /** @type {string[]} */
    const errors = [];
    page.on('request', (request) => /\/uploads\/.*\.(jpe?g|png|gif|webp|avif)\b/i.test(request.url()) && fetched.add(request.url()));
    page.on('pageerror', (error) => errors.push(error.message));
    let missed = 0;
    page.on('response', (response) => isMissing?.(response.url()) && missed++);
    if (isMissing) {
        await page.route(({ href }) => isMissing(href), (route) => route.fulfill({ status: 404 }));
    }
    await page.setExtraHTTPHeaders(isPlain ? { 'X-Plain': '1' } : {});
    const quiet = watchNetwork(page);
    try {
        await page.goto(url);
        // A lazy image that falls back waits until it is near again.
        for (let before = -1; before !== missed; ) {
            before = missed;
            await page.evaluate(scrollThrough);
            await quiet();
        }
        await page.evaluate(() => Reflect.get(window, 'act')?.());
        await act?.(page);
        await quiet();
        const observed = await page.evaluate(() => Reflect.get(window, 'observed'));
        return { boxes: await page.evaluate(readBoxes), fetched: [...fetched], errors, observed };
    } finally {
        await page.close();
    }
}
