// Delivery by the web server, from the settings page to a visitor's browser.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { block, completeUpload, imageBlock } from './support/blocks.mjs';
import { launchBrowser, logIn, screenshot } from './support/browser.mjs';
import { openSettings, save, unfold } from './support/settings.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site({ SERVER: 'apache', FPM_WORKERS: '4' });
const browser = await launchBrowser();
after(() => browser.close());

const upload = completeUpload(site, photo('sunset', '900x600'));
const original = readFileSync(`${site.directory}/wordpress${new URL(upload.url('full')).pathname}`);
const styled = site.publish(
    block('html', {}, `<style>#hero { height: 200px; background: url(${upload.url('full')}) }</style><a id="hero" href="${upload.url('full')}" download style="display: block"></a>`),
);

test('the setting switches it on, and the page says so', async () => {
    const page = await browser.newPage();
    await logIn(page, site);
    await openSettings(page, site);
    await unfold(page);
    await page.getByLabel('own address').check();
    await save(page);

    assert.match(await page.locator('#ferrotype-server-status').innerText(), /The web server sends Ferrotype’s copies/);
    await page.locator('summary', { hasText: 'The rule for nginx' }).click();
    assert.equal(await page.getByLabel('The rule for nginx').inputValue(), site.wp('ferrotype', 'nginx-rule'));
    await screenshot(page, 'server-setting');
    await page.close();
});

test('a background is AVIF, and the same address then gives the original to a download, a script and a tab', async () => {
    const page = await browser.newPage();
    const [background] = await Promise.all([page.waitForResponse(upload.url('full')), page.goto(styled)]);
    assert.equal(background.headers()['content-type'], 'image/avif');

    const [download] = await Promise.all([page.waitForEvent('download'), page.locator('#hero').click()]);
    assert.ok(original.equals(readFileSync(await download.path())));
    assert.equal(await page.evaluate(async (url) => (await (await fetch(url)).blob()).size, upload.url('full')), original.length);
    assert.equal((await page.goto(upload.url('full')))?.headers()['content-type'], 'image/jpeg');
    await page.close();
});

test('a browser that asks for AVIF and fails on it ends up with the original', async () => {
    const page = await browser.newPage();
    await page.route('**/uploads/**', async (route) => {
        const response = await route.fetch({ headers: { accept: 'image/avif,image/*' } });
        await route.fulfill({ response, ...(response.headers()['content-type'] === 'image/avif' && { body: 'not a picture' }) });
    });
    const unknown = `<img class="skip-lazy" src="${upload.url('medium')}?ver=2" alt="">`;
    await page.goto(site.publish(imageBlock(upload, { size: 'full' }) + block('html', {}, unknown)));

    await page.waitForFunction(() => [...document.images].every((image) => image.naturalWidth));
    const shown = await page.evaluate(() => [...document.images].map((image) => image.currentSrc));
    assert.deepEqual(shown, [`${upload.url('full')}?original`, `${upload.url('medium')}?ver=2&original`]);
    await page.close();
    assert.deepEqual(site.loggedErrors(), []);
});
