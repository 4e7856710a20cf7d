import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser, logIn, screenshot } from './support/browser.mjs';
import { Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

const address = `${site.url}/wp-admin/options-general.php?page=ferrotype`;
const stored = () => JSON.parse(site.wp('option', 'get', 'ferrotype', '--format=json'));
const page = await browser.newPage();
await logIn(page, site);

async function save() {
    await page.getByRole('button', { name: 'Save Changes' }).click();
    await page.getByText('Settings saved.').waitFor();
}

/** @param {Record<string, unknown>} expected */
function assertStored(expected) {
    const settings = stored();
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, settings[key]])), expected);
}

test('the first save stores the defaults that the page shows', async () => {
    await page.goto(address);
    await screenshot(page, 'settings', { fullPage: true });
    await save();

    assertStored({ formats: ['avif'], quality: 82, markup: 'img', placeholder: true, disabled_sizes: [] });
});

test('saving changes each setting, keeps text as typed and keeps what the page does not show', async () => {
    const before = { unlisted: { kept: true }, disabled_sizes: ['of-another-theme'] };
    const exclusions = ['logo', '</textarea><b id="injected">&amp; \\ "2020/05"'];
    site.wp('option', 'update', 'ferrotype', JSON.stringify(before), '--format=json');
    await page.goto(address);

    await page.getByLabel('AVIF', { exact: true }).uncheck();
    await page.getByLabel('Quality', { exact: true }).fill('70');
    await page.getByLabel('medium_large (768 × any)').uncheck();
    await page.getByLabel('Always resize on the server').check();
    await page.getByLabel('Wrap it in <picture>').check();
    await page.getByLabel('Show a blurred preview').uncheck();
    await page.getByLabel('Exclusions').fill(` ${exclusions.join('\n\n')}\n`);
    await save();

    assertStored({
        unlisted: { kept: true },
        formats: [],
        quality: 70,
        disabled_sizes: ['of-another-theme', 'medium_large'],
        server_uploads: true,
        markup: 'picture',
        placeholder: false,
        exclusions,
    });
    assert.equal(await page.getByLabel('Exclusions').inputValue(), exclusions.join('\n'));
    assert.equal(await page.getByLabel('medium_large').isChecked(), false);
    assert.equal(await page.locator('#injected').count(), 0);
    assert.deepEqual(site.loggedErrors(), []);
});

test('neither a subscriber nor a form without its nonce can change the settings', async () => {
    const before = stored();
    const form = { option_page: 'ferrotype', action: 'update', 'ferrotype[_form]': 1, 'ferrotype[quality]': 5 };
    const subscriber = await browser.newPage();
    await logIn(subscriber, site, 'subscriber');

    assert.equal((await subscriber.request.get(address)).status(), 403);
    for (const sender of [subscriber, page]) {
        assert.equal((await sender.request.post(`${site.url}/wp-admin/options.php`, { form })).status(), 403);
    }
    assert.deepEqual(stored(), before);
});
