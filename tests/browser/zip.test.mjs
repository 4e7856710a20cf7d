// The whole way of a site's owner who has no root and no shell.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { launchBrowser, screenshot } from './support/browser.mjs';
import { checkPage } from './support/page-check.mjs';
import { startSharedHost } from './support/shared-host.mjs';
import { photo } from './support/site.mjs';

const { site, stop } = await startSharedHost();
after(stop);
const browser = await launchBrowser();
after(() => browser.close());

test('the uploaded zip optimises the library and a new photograph, and checks its page, with no extension', async () => {
    const script = fileURLToPath(new URL('../../scripts/release/zip.sh', import.meta.url));
    const zip = execFileSync(script, [String(process.env.FERROTYPE_RUN)], { encoding: 'utf8' }).trim();
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.request.post(`${site.url}/wp-login.php`, { form: { log: 'admin', pwd: 'password' }, maxRedirects: 0 });
    const upload = async (file) => {
        await page.goto(`${site.url}/wp-admin/media-new.php?browser-uploader`);
        await page.locator('#async-upload').setInputFiles(file);
        await page.locator('#html-upload').click();
        await page.waitForURL(/upload\.php/);
    };
    await upload(photo('sunset', '480x320'));

    await page.goto(`${site.url}/wp-admin/plugin-install.php?tab=upload`);
    await page.locator('#pluginzip').setInputFiles(zip);
    await page.getByRole('button', { name: 'Install Now' }).click();
    await page.getByRole('link', { name: 'Activate Plugin' }).click();
    await page.getByText('Plugin activated.').waitFor();
    assert.equal(await page.locator('#ferrotype-requirements').count(), 0);
    assert.notEqual(statSync(`${site.directory}/wordpress/wp-content/plugins/ferrotype/bin`).uid, 0);

    await page.getByRole('link', { name: 'Optimise your images' }).click();
    await page.getByRole('button', { name: 'Optimise 1 image' }).click();
    await page.getByText('1 of 1 image optimised').waitFor();
    assert.match(await page.locator('#ferrotype-saving').innerText(), /[1-9]\d% smaller/);
    await page.getByText(/Everything works|What works/).waitFor();
    await screenshot(page, 'zip-overview');

    await page.goto(`${site.url}/wp-admin/options-general.php?page=ferrotype`);
    assert.match(await page.locator('#ferrotype-engine').innerText(), /runs on the executable/);
    await screenshot(page, 'zip-settings');

    await upload(photo('picosdeeuropa', '1200x900'));

    const [{ id, source_url: src }] = await (await page.request.get(`${site.url}/?rest_route=/wp/v2/media&orderby=id`)).json();
    const nonce = await (await page.request.get(`${site.url}/wp-admin/admin-ajax.php?action=rest-nonce`)).text();
    const content = `<figure class="wp-block-image"><img class="wp-image-${id}" src="${src}"></figure>`;
    const published = await page.request.post(`${site.url}/?rest_route=/wp/v2/posts`, {
        headers: { 'X-WP-Nonce': nonce },
        data: { title: 'Hills', content, status: 'publish' },
    });
    const { link } = await published.json();
    // Test sites leave it to the test to call WP-Cron.
    for (const deadline = Date.now() + 120_000; Date.now() < deadline; ) {
        await page.request.get(`${site.url}/wp-cron.php`);
        if (/\.avif 1200w/.test(await (await page.request.get(link)).text())) {
            break;
        }
    }

    await page.goto(link);
    const shown = await page.locator(`.wp-image-${id}`).evaluate(async (/** @type {HTMLImageElement} */ image) => {
        await image.decode();
        return image.currentSrc;
    });
    await screenshot(page, 'zip-page');
    assert.match(shown, /\.avif$/);

    await page.goto(`${site.url}/wp-admin/plugins.php`);
    await page.getByRole('link', { name: 'Overview' }).click();
    await page.getByRole('link', { name: 'Measure it on one of your pages' }).click();
    await page.waitForURL(/page=ferrotype-check/);
    assert.match(await checkPage(page, link), /^Nothing moved, nothing blurred[^]*\d+% lighter/);
    // Core looks for updates after an installation, which a test site may not.
    assert.deepEqual(site.loggedErrors().filter((error) => !error.includes('WordPress.org')), []);
});
