import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { completeUpload, imageBlock } from './support/blocks.mjs';
import { launchBrowser, screenshot, throttle } from './support/browser.mjs';
import { colours, sharpness, worstDifference } from './support/pixels.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

const upload = completeUpload(site, photo('picosdeeuropa', '1200x800'));
const post = site.publish(`${imageBlock(upload)}<p>Below the photograph.</p>`);

test('on a slow connection the blur comes first, then the photograph, and nothing moves', async () => {
    const page = await browser.newPage({ viewport: { width: 900, height: 900 } });
    // Holding the image back makes the first screenshot independent of this machine's speed.
    let release = () => {};
    const released = new Promise((resolve) => (release = () => resolve(undefined)));
    await page.route('**/uploads/**', (route) => released.then(() => route.continue()));
    await throttle(page);
    await page.goto(post, { waitUntil: 'domcontentloaded' });
    // A web font that arrives late moves text, with or without us.
    const settled = await page.evaluate(async () => {
        await Promise.all([...document.fonts].filter((font) => font.status === 'loading').map((font) => font.loaded));
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        return performance.now();
    });

    const image = page.locator('.wp-block-image img');
    const clip = await image.boundingBox();
    assert.ok(clip && Math.abs(clip.width / clip.height - 1.5) < 0.01);
    const blurred = await screenshot(page, 'placeholder-1-blur', { clip });
    release();
    await page.waitForLoadState('load');
    await image.evaluate((/** @type {HTMLImageElement} */ element) => element.decode());
    const loaded = await screenshot(page, 'placeholder-2-photograph', { clip });

    assert.ok((await worstDifference(await colours(blurred), await colours(loaded))) < 20, 'the same colours');
    assert.ok((await sharpness(loaded)) > 2 * (await sharpness(blurred)), 'blurred, then sharp');
    // The chosen candidate's height is rounded to a whole pixel, so its shape differs by a fraction.
    const box = await image.boundingBox();
    assert.deepEqual({ ...box, height: clip.height }, clip);
    assert.ok(box && Math.abs(box.height - clip.height) < 0.5);
    const shifts = await page.evaluate(() => {
        const observer = new PerformanceObserver(() => {});
        observer.observe({ type: 'layout-shift', buffered: true });
        return observer.takeRecords().map((shift) => shift.startTime);
    });
    assert.deepEqual(
        shifts.filter((time) => time > settled),
        [],
    );
    const scripts = await page.evaluate(() => [...document.scripts].map((script) => script.id + script.src));
    assert.deepEqual(scripts.filter((name) => /plugins\/ferrotype|ferrotype-/.test(name)), ['ferrotype-fallback']);
    assert.deepEqual(site.loggedErrors(), []);
});

test('with scripts off, one AVIF file is fetched and hides the placeholder entirely', async () => {
    const page = await browser.newPage({ javaScriptEnabled: false });
    /** @type {string[]} */
    const fetched = [];
    page.on('response', (response) => response.url().includes('/uploads/') && fetched.push(response.url()));
    await page.goto(post);
    assert.match(fetched.join(' '), /^\S+\.avif$/);

    // Core asks for asynchronous decoding, so the load event can come before the picture.
    const image = page.locator('.wp-block-image img');
    await image.evaluate((/** @type {HTMLImageElement} */ element) => element.decode());
    const withPlaceholder = await page.screenshot();
    await image.evaluate((element) => element.removeAttribute('style'));
    assert.ok((await worstDifference(withPlaceholder, await page.screenshot())) < 1);
});
