import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { completeUpload, FAR_DOWN, galleryBlock, imageBlock } from './support/blocks.mjs';
import { launchBrowser, screenshot, watchRequests } from './support/browser.mjs';
import { photo, Site } from './support/site.mjs';
import { htmlErrors } from './support/validator.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());
site.addCode("add_filter('wp_omit_loading_attr_threshold', fn() => 1);");

const hero = completeUpload(site, photo('Dragonfly', '600x800'));
const sunset = completeUpload(site, photo('sunset', '1200x600'));
const gallery = galleryBlock([imageBlock(hero, { size: 'medium' }), imageBlock(hero)], 'columns-2');
const post = site.publish(imageBlock(hero) + FAR_DOWN + imageBlock(sunset, { caption: 'Sunset' }) + gallery);
const LAZY = `img.wp-image-${sunset.id}`;

/** @param {import('playwright-core').BrowserContextOptions} [options] */
async function visit(options) {
    const page = await browser.newPage(options);
    const requests = watchRequests(page);
    await page.goto(post);
    return { page, requests };
}

/** @param {import('playwright-core').Page} page */
const boxes = (page) =>
    page.locator('main img:visible').evaluateAll((images) => images.map((it) => [it.clientWidth, it.clientHeight]));

test('the default mode adds no loader and no stylesheet', async () => {
    assert.doesNotMatch(await (await fetch(post)).text(), /ferrotype-(?!fallback)|data-src/);
});

test('our loader shows the blur in the right box, then one modern file, and sharpens it', async () => {
    const native = await visit();
    const expected = await boxes(native.page);
    site.configure({ lazy_loading: 'script' });
    const { page, requests } = await visit();

    assert.deepEqual(requests(/sunset/), []);
    assert.match(await page.locator(LAZY).getAttribute('src'), /^data:image\/svg\+xml;base64,/);
    assert.equal(await page.locator('img[fetchpriority=high]').getAttribute('data-src'), null);
    assert.deepEqual(await boxes(page), expected);

    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route(/sunset/, (route) => held.then(() => route.continue()));
    await page.locator(LAZY).scrollIntoViewIfNeeded();
    await page.locator(`${LAZY}.lazyloading`).waitFor();
    await screenshot(page, 'script-mode-waiting');
    release();
    await page.locator(`${LAZY}.lazyloaded`).waitFor();

    assert.match(requests(/sunset/).join(), /^[^,]+\.avif$/);
    assert.deepEqual(await boxes(page), expected);
    const animation = () => page.locator(LAZY).evaluate((image) => getComputedStyle(image).animationName);
    assert.equal(await animation(), 'ferrotype-sharpen');
    await page.emulateMedia({ reducedMotion: 'reduce' });
    assert.equal(await animation(), 'none');
});

test('the markup is as valid as native mode’s, and a page without lazy images has no loader', async () => {
    const text = async (url) => (await fetch(url)).text();
    const withoutLazy = await text(site.publish(imageBlock(hero) + galleryBlock([])));
    assert.doesNotMatch(withoutLazy, /ferrotype-(?!fallback)/);
    assert.deepEqual(await htmlErrors(await text(post)), await htmlErrors(withoutLazy));
});

test('without scripts exactly one image shows', async () => {
    const { page, requests } = await visit({ javaScriptEnabled: false });
    assert.equal(await page.locator(LAZY).count(), 2);
    assert.equal(await page.locator(`${LAZY}:visible`).count(), 1);
    assert.match(requests(/sunset/).join(), /^[^,]+-[67]\d\dx[^,]+\.avif$/);
});

test('printing loads everything', async () => {
    const { page } = await visit();
    const pdf = (await page.pdf()).toString('latin1');
    await page.locator(`${LAZY}.lazyloaded`).waitFor({ state: 'attached' });
    assert.equal(await page.locator('img.lazyload').count(), 0);
    // The sunset is the only picture twice as wide as it is tall.
    const sizes = [...pdf.matchAll(/\/Width (\d+)\s+\/Height (\d+)/g)].map(([, width, height]) => [+width, +height]);
    assert.ok(sizes.some(([width, height]) => width >= 600 && width === 2 * height), JSON.stringify(sizes));
});

const LIBRARIES = [
    { name: 'lazysizes', file: 'lazysizes/lazysizes.js', lazy_class: 'lazyload', start: '' },
    { name: 'lozad', file: 'lozad/dist/lozad.js', lazy_class: 'lozad', start: 'lozad().observe()' },
];

for (const { name, file, lazy_class, start } of LIBRARIES) {
    test(`${name} loads the same markup`, async () => {
        site.configure({ lazy_loading: 'script', lazy_class, loader: false });
        const { page, requests } = await visit();
        await page.addScriptTag({ path: fileURLToPath(new URL(`../../node_modules/${file}`, import.meta.url)) });
        await page.evaluate(`${start}; 0`);
        const before = await boxes(page);

        await page.locator(LAZY).scrollIntoViewIfNeeded();
        await page.waitForFunction((selector) => {
            const image = document.querySelector(selector);
            return image.complete && image.currentSrc.includes('sunset');
        }, LAZY);

        assert.deepEqual(requests(/loader\.js/), []);
        assert.equal(requests(/sunset/).length, 1);
        assert.match(requests(/sunset/)[0], /-[67]\d\dx/);
        assert.match(requests(/sunset/)[0], /\.avif$/);
        assert.deepEqual(await boxes(page), before);
        assert.deepEqual(site.loggedErrors(), []);
    });
}
