// The loader alone, on markup that themes wrote for other loaders.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { FAR_DOWN } from './support/blocks.mjs';
import { launchBrowser } from './support/browser.mjs';

const loader = readFileSync(new URL('../../php/assets/loader.js', import.meta.url), 'utf8');
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>';

let body = '';
let asked = [];
const server = createServer(({ url }, response) => {
    asked.push(url.slice(1));
    response.writeHead(url === '/missing' ? 404 : 200, { 'Content-Type': url === '/' ? 'text/html' : 'image/svg+xml' });
    response.end({ '/': body, '/missing': '' }[url] ?? PICTURE);
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const browser = await launchBrowser();
after(() => browser.close().then(() => server.close()));

async function show(html, { setup = '', ...options } = {}) {
    body = `<!doctype html><link rel="icon" href="data:,"><body style="margin:0">${html}<script>${setup};${loader}</script>`;
    const page = await browser.newPage(options);
    await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: 'commit' });
    return page;
}

/** The files fetched by the time that this many elements have loaded. */
async function files(page, count) {
    await page.waitForFunction((wanted) => document.querySelectorAll('.lazyloaded').length === wanted, count);
    const names = asked.filter(Boolean).sort();
    asked = [];
    return names;
}

test('it is at most 3 KB gzipped', () => {
    assert.ok(gzipSync(loader).length <= 3000);
});

test('each kind of element loads when it is near, and not before', async () => {
    const page = await show(`<img class="lazyload" data-src="near">${FAR_DOWN}
        <picture><source data-srcset="small 100w, big 900w"><img class="lazyload" data-src="no" data-sizes="auto" width="90" height="60"></picture>
        <iframe class="lazyload" data-src="frame"></iframe>
        <div class="lazyload" data-bg="back(ground)" data-ratio="0.5" style="width:200px"></div>
        <a class="lazyload" href="fallback" data-srcset="linked 1x">A "bird"</a>
        <video class="lazyload" data-poster="poster"><source data-src="film"></video>`);
    assert.deepEqual(await files(page, 1), ['near']);
    assert.equal((await page.locator('[data-bg]').boundingBox()).height, 100);

    const media = Promise.all([page.waitForResponse(/film/), page.waitForResponse(/poster/)]);
    await page.locator('video').scrollIntoViewIfNeeded();
    await media;
    assert.deepEqual(await files(page, 6), ['back(ground)', 'film', 'frame', 'linked', 'poster', 'small']);
    assert.equal(await page.getByRole('img', { name: 'A "bird"' }).count(), 1);
});

test('density follows the screen, up to a cap, and is 1 under Save-Data', async () => {
    const html = `<img class="lazyload" data-src="1x" data-src-retina="2x" data-src-retina3x="3x">
        <img class="lazyload" data-srcset="w100 100w, w200 200w, w300 300w" data-sizes="auto" width="100" height="50">`;
    const setups = {
        3: '',
        2: 'window.ferrotypeLoader = { maxDensity: 2 }',
        1: "Object.defineProperty(navigator, 'connection', { value: { saveData: true } })",
    };
    for (const [density, setup] of Object.entries(setups)) {
        const page = await show(html, { setup, deviceScaleFactor: 3 });
        assert.deepEqual(await files(page, 2), [`${density}x`, `w${density}00`]);
    }
});

test('a pattern takes the smallest width that covers the box, and only ever grows', async () => {
    const widths = '[200, {"size": 900, "slug": "large"}, 500]';
    const html = `<img class="lazyload" style="width:100%" data-pattern="a-{{size}}" data-widths='${widths}'>`;
    const page = await show(html, { viewport: { width: 400, height: 400 } });
    assert.deepEqual(await files(page, 1), ['a-500']);

    await page.setViewportSize({ width: 150, height: 400 });
    await Promise.all([page.waitForResponse(/a-large/), page.setViewportSize({ width: 800, height: 400 })]);
    assert.deepEqual(await files(page, 1), ['a-large']);
});

test('a theme chooses the selector, the margin and the address, hears events, and can load at once', async () => {
    const setup = `window.heard = [];
        for (const name of ['observed', 'loading', 'loaded', 'failed']) {
            addEventListener('ferrotype:' + name, (event) => heard.push(event.target.id + ' ' + name));
        }
        window.ferrotypeLoader = { selector: '.late', rootMargin: '2000px', source: (it, pixels) => it.id === 'a' ? 'own-' + pixels : '' }`;
    const html = `<img class="late" id="a" width="50" style="display:block;margin-top:2000px">${FAR_DOWN}`;
    const page = await show(html, { setup });
    assert.deepEqual(await files(page, 1), ['own-50']);

    await page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<img class="late" id="b" data-src="missing">'));
    await page.evaluate('ferrotypeLoader.load(b)');
    await page.locator('.lazyfailed').waitFor({ state: 'attached' });
    const expected = ['a observed', 'a loading', 'a loaded', 'b observed', 'b loading', 'b failed'];
    assert.deepEqual(await page.evaluate('heard'), expected);
});
