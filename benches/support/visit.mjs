// One visit to a page over a slow link, as Chromium sees it.

import { throttle } from '../../tests/browser/support/browser.mjs';

/** @import { Browser, BrowserContextOptions, Page } from 'playwright-core' */

const MINUTES = 60_000;

/** Runs in the page before anything else. */
function observe() {
    const vitals = { paint: 0, shift: 0 };
    Object.assign(window, { vitals });
    new PerformanceObserver((list) => {
        list.getEntries().forEach((entry) => (vitals.paint = entry.startTime));
    }).observe({ type: 'largest-contentful-paint', buffered: true });
    new PerformanceObserver((list) => {
        list.getEntries().forEach((entry) => (vitals.shift += entry.toJSON().value));
    }).observe({ type: 'layout-shift', buffered: true });
}

/**
 * @param {Page} page
 * @returns {Promise<{ paint: number, shift: number }>}
 */
async function readVitals(page) {
    await page.waitForTimeout(500);
    return page.evaluate(() => Reflect.get(window, 'vitals'));
}

/** Runs in the page. Scrolls half a screen at a time, and waits at the end for every picture. */
async function scrollAndMeasure() {
    for (let top = 0; top < document.documentElement.scrollHeight; top += innerHeight / 2) {
        scrollTo({ top, behavior: 'instant' });
        await new Promise((resolve) => setTimeout(resolve, 250));
    }
    const images = [...document.images].filter((image) => image.src.includes('/uploads/'));
    await Promise.all(images.map((image) => image.decode()));
    const resources = /** @type {PerformanceResourceTiming[]} */ (performance.getEntriesByType('resource'));
    return {
        bytes: resources.filter(({ name }) => name.includes('/uploads/')).map((entry) => entry.encodedBodySize),
        scripts: [...document.scripts].filter(({ id, src }) => `${id} ${src}`.includes('ferrotype')).length,
        images: images.map((image) => ({
            url: image.currentSrc,
            width: image.clientWidth * devicePixelRatio,
            height: image.clientHeight * devicePixelRatio,
        })),
    };
}

/**
 * @param {Browser} browser
 * @param {string} url
 * @param {BrowserContextOptions} device
 */
export async function open(browser, url, device) {
    const page = await browser.newPage(device);
    await page.addInitScript(observe);
    await throttle(page);
    // The theme's web font moves text by a few pixels as it arrives, with or without the plugin.
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.setBlockedURLs', { urls: ['*.woff2'] });
    await page.goto(url, { timeout: 3 * MINUTES });
    // On a busy machine a large picture is painted well after the page has loaded.
    await page.evaluate(() => Promise.all([...document.images].filter((image) => image.naturalWidth).map((image) => image.decode())));
    return {
        page,
        /** Of the first screen, in seconds. */
        paint: (await readVitals(page)).paint / 1000,
        scrollToEnd: async () => ({ ...(await page.evaluate(scrollAndMeasure)), shift: (await readVitals(page)).shift }),
    };
}
