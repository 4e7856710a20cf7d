import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { after, test } from 'node:test';
import { accessibilityErrors } from './support/accessibility.mjs';
import { launchBrowser, logIn, screenshot } from './support/browser.mjs';
import { comparisonStatus, openSettings, save, unfold } from './support/settings.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

const address = `${site.url}/wp-admin/options-general.php?page=ferrotype`;
const stored = () => JSON.parse(site.wp('option', 'get', 'ferrotype', '--format=json'));
const page = await browser.newPage();
await logIn(page, site);

/** @param {Record<string, unknown>} expected */
function assertStored(expected) {
    const settings = stored();
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, settings[key]])), expected);
}

test('the first save stores the defaults that the page shows', async () => {
    await openSettings(page, site);
    assert.match(await comparisonStatus(page), /no images yet/);
    assert.deepEqual(await page.locator('.form-table th:visible').allInnerTexts(), [
        'Modern formats',
        'Quality',
        'Largest size',
        'HDR photographs',
    ]);
    await save(page);

    assertStored({ formats: ['avif'], quality: 82, markup: 'img', placeholder: true, disabled_sizes: [] });
    assertStored({ largest_size: 2560, hdr_copies: false });
});

test('saving changes each setting, keeps text as typed and keeps what the page does not show', async () => {
    const before = { unlisted: { kept: true }, disabled_sizes: ['of-another-theme'] };
    const exclusions = ['logo', '</textarea><b id="injected">&amp; \\ "2020/05"'];
    site.wp('option', 'update', 'ferrotype', JSON.stringify(before), '--format=json');
    await openSettings(page, site);
    await unfold(page);

    await page.getByLabel('AVIF, which').uncheck();
    await Promise.all([page.waitForResponse(/comparison/), page.getByLabel('Quality', { exact: true }).fill('70')]);
    await comparisonStatus(page);
    await page.getByLabel('Largest size').selectOption('1920 pixels');
    await page.getByLabel('medium_large (768 × any)').uncheck();
    await page.getByLabel('Always resize on the server').check();
    await page.getByLabel('Wrap it in <picture>').check();
    await page.getByLabel('Show a blurred preview').uncheck();
    await page.getByLabel('Exclusions').fill(` ${exclusions.join('\n\n')}\n`);
    await save(page);

    assertStored({
        unlisted: { kept: true },
        formats: [],
        quality: 70,
        largest_size: 1920,
        disabled_sizes: ['of-another-theme', 'medium_large'],
        server_uploads: true,
        markup: 'picture',
        placeholder: false,
        exclusions,
    });
    assert.equal(await page.getByLabel('Exclusions').inputValue(), exclusions.join('\n'));
    assert.equal(await page.getByLabel('medium_large').isChecked(), false);
    assert.match(await page.locator('#ferrotype-largest-size-caveat').innerText(), /size 2048x2048 is larger/);
    assert.match(await comparisonStatus(page), /switched off/);
    assert.equal(await page.locator('#injected').count(), 0);
    assert.deepEqual(site.loggedErrors(), []);
});

test('the editor, which resizes in the browser, is told the largest size; a filter wins and is shown', async () => {
    const nonce = await (await page.request.get(`${site.url}/wp-admin/admin-ajax.php?action=rest-nonce`)).text();
    const told = async () => {
        const index = await page.request.get(`${site.url}/?rest_route=/`, { headers: { 'X-WP-Nonce': nonce } });
        return (await index.json()).image_size_threshold;
    };
    site.configure({ largest_size: 1234 });
    site.addCode(`add_filter('wp_client_side_media_processing_enabled', '__return_true', 5);`);
    assert.equal(await told(), 1234);

    site.addCode(`add_filter('big_image_size_threshold', fn($pixels) => $pixels === 1234 ? 3000 : $pixels);`);
    await openSettings(page, site);
    assert.equal(await told(), 3000);
    assert.equal(await page.getByLabel('Largest size').inputValue(), '1234');
    assert.match(await page.locator('#ferrotype-largest-size-caveat').innerText(), /sets this to 3000 pixels/);
});

test('without scripts, a mode’s fields show only while it is on, and keep their values while it is off', async () => {
    const kept = { lazy_class: 'lozad', loader: false, url_key: 'secret', cdn_hosts: { 'a.test': 'a.imgix.net' } };
    site.configure(kept);
    const storageState = await page.context().storageState();
    const plain = await browser.newPage({ javaScriptEnabled: false, storageState });
    await plain.goto(address);
    await unfold(plain);
    const shown = () => Promise.all(Object.keys(kept).map((key) => plain.locator(`#ferrotype-${key}`).isVisible()));
    assert.deepEqual(await shown(), [false, false, false, false]);

    await plain.getByLabel('A script loads them').check();
    await plain.getByLabel('This site, resizing on request').check();
    assert.deepEqual(await shown(), [true, true, true, false]);

    await plain.getByLabel('Signing key').fill('never meant');
    await plain.getByLabel('Files, made in advance').check();
    await plain.getByLabel('The browser decides').check();
    await plain.getByLabel('Prefer smaller files').check();
    await plain.getByRole('button', { name: 'Save Changes' }).click();
    await plain.getByRole('link', { name: 'Optimise your existing images' }).waitFor();
    assertStored({ ...kept, hdr_copies: true });
    await plain.close();
});

test('qualities are compared and chosen by keyboard, and the copy then has the bytes that were shown', async () => {
    site.configure({});
    const id = site.importPhoto(photo('picosdeeuropa', '1200x800'));
    await openSettings(page, site);
    assert.match(await comparisonStatus(page), /The copy is \d+% smaller/);
    assert.ok(await page.getByLabel('Balanced (default)').isChecked());
    await screenshot(page, 'settings', { fullPage: true });

    const number = page.getByLabel('Quality', { exact: true });
    await number.fill('55');
    await page.getByText('After: AVIF at 55').waitFor();
    assert.equal(await page.locator('.ferrotype-named-qualities :checked').count(), 0);
    await number.press('Tab');
    await page.keyboard.press('Space');
    await page.getByText('After: AVIF at 70').waitFor();
    assert.equal(await number.inputValue(), '70');

    const copy = page.getByAltText('Ferrotype’s copy');
    const hiddenPart = () => copy.evaluate((image) => parseFloat(image.style.clipPath.match(/[\d.]+px\)/)[0]) / image.width);
    for (const key of ['Tab', 'Tab', 'End']) {
        await page.keyboard.press(key);
    }
    assert.equal(await hiddenPart(), 1);
    await page.keyboard.press('Home');
    assert.equal(await hiddenPart(), 0);
    await page.keyboard.press('Tab');
    await page.keyboard.press('ArrowRight');
    assert.deepEqual(await copy.evaluate((image) => image.decode().then(() => [image.width, image.naturalWidth])), [1024, 1024]);

    const shown = await copy.getAttribute('src');
    await save(page);
    site.wp('ferrotype', 'regenerate', id);
    const { file, sizes } = JSON.parse(site.wp('post', 'meta', 'get', id, '_wp_attachment_metadata', '--format=json'));
    const path = `${site.directory}/wordpress/wp-content/uploads/${dirname(file)}/${sizes.large.sources['image/avif'].file}`;
    assert.ok(shown === `data:image/avif;base64,${readFileSync(path, 'base64')}`);
});

test('any image can be compared, and the page suits axe-core and a phone', async () => {
    const id = site.importPhoto(photo('sunset', '400x600'), '--title=Upright');
    await openSettings(page, site, `&image=${id}`);
    assert.match(await page.locator('#ferrotype-comparison-name').innerText(), /^sunset.* at 400 × 600$/);

    await page.getByRole('button', { name: 'Choose an image' }).click();
    await page.getByRole('tab', { name: 'Media Library' }).click();
    await page.getByRole('checkbox', { name: 'picosdeeuropa' }).click();
    await page.getByRole('button', { name: 'Compare', exact: true }).click();
    await page.getByText(/^picosdeeuropa.* at 1024 × 683$/).waitFor();

    const pane = page.locator('.ferrotype-pane');
    const dragLeft = async () => {
        await pane.hover({ position: { x: 300, y: 100 } });
        const { x, y } = await pane.boundingBox();
        await page.mouse.down();
        await page.mouse.move(x + 200, y + 100);
        await page.mouse.up();
    };
    await dragLeft();
    assert.ok(Number(await page.getByLabel('Divider between').inputValue()) < 35);
    await page.getByLabel('Twice the size').check();
    const start = await pane.evaluate((element) => element.scrollLeft);
    await dragLeft();
    assert.ok((await pane.evaluate((element) => element.scrollLeft)) > start + 90);

    await unfold(page);
    await page.getByLabel('An imgix or Gumlet host').check();
    await page.getByLabel('A script loads them').check();
    assert.deepEqual(await accessibilityErrors(page), []);
    await page.setViewportSize({ width: 390, height: 844 });
    assert.deepEqual(await accessibilityErrors(page), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    await screenshot(page, 'settings-phone', { fullPage: true });
    assert.deepEqual(site.loggedErrors(), []);
});

test('neither a subscriber nor a request without its nonce can change the settings or compare', async () => {
    const before = stored();
    const form = { option_page: 'ferrotype', action: 'update', 'ferrotype[_form]': 1, 'ferrotype[quality]': 5 };
    const subscriber = await browser.newPage();
    await logIn(subscriber, site, 'subscriber');

    assert.equal((await subscriber.request.get(address)).status(), 403);
    for (const sender of [subscriber, page]) {
        assert.equal((await sender.request.post(`${site.url}/wp-admin/options.php`, { form })).status(), 403);
    }
    assert.deepEqual(stored(), before);

    const compare = async (sender, headers) => {
        const options = { headers, data: { qualities: [82] } };
        return (await sender.request.post(`${site.url}/?rest_route=/ferrotype/v1/comparison`, options)).status();
    };
    const nonce = await (await subscriber.request.get(`${site.url}/wp-admin/admin-ajax.php?action=rest-nonce`)).text();
    assert.deepEqual([await compare(subscriber, { 'X-WP-Nonce': nonce }), await compare(page, {})], [403, 401]);
});
