import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser, logIn, screenshot, throttle } from './support/browser.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

const id = site.importPhoto(photo('sunset', '1200x800'), '--title=Evening');

test('a visitor on a slow connection sees the photograph in a post', async () => {
    const image = site.wp('eval', `echo wp_get_attachment_image(${id}, 'large', false, ['alt' => 'Sunset']);`);
    const page = await browser.newPage();
    await throttle(page, { kilobitsPerSecond: 8000 });
    await page.goto(site.publish(`<!-- wp:image --><figure class="wp-block-image">${image}</figure><!-- /wp:image -->`));

    await page.getByAltText('Sunset').evaluate((element) => element.decode());
    await screenshot(page, 'post');
    assert.deepEqual(site.loggedErrors(), []);
});

test('an editor finds the photograph in the media library', async () => {
    const page = await browser.newPage();
    await logIn(page, site, 'editor');
    await page.goto(`${site.url}/wp-admin/upload.php?mode=list`);

    assert.match(await page.locator(`#post-${id}`).innerText(), /Evening/);
    assert.deepEqual(site.loggedErrors(), []);
});
