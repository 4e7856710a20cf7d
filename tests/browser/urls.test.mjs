import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser, logIn, screenshot } from './support/browser.mjs';
import { openSettings, save, unfold } from './support/settings.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site({ SERVER: 'nginx' });
const browser = await launchBrowser();
after(() => browser.close());

test('the settings page turns the service on, and keeps the CDN hosts that are well formed', async () => {
    const page = await browser.newPage();
    await logIn(page, site);
    await openSettings(page, site);
    await unfold(page);

    await page.getByLabel('An imgix or Gumlet host').check();
    await page.getByLabel('CDN hosts').fill('a.test a.imgix.net\n"><b> c.test\n b.test/up => b.gumlet.io/blog ');
    await save(page);
    await page.getByLabel('This site, resizing on request').check();
    await page.getByLabel('Ask browsers for their screen size').check();
    await save(page);
    await screenshot(page, 'url-settings', { fullPage: true });

    assert.equal(await page.getByLabel('CDN hosts').inputValue(), 'a.test a.imgix.net\nb.test/up b.gumlet.io/blog');
});

test('a phone gets AVIF from the service, at its own width', async () => {
    const id = site.importPhoto(photo('sunset', '1600x1000'));
    const automatic = site.wp('eval', `echo esc_url(Ferrotype\\image_url(${id}, ['w' => 'auto']));`);
    const large = site.wp('eval', `echo wp_get_attachment_image_url(${id}, 'large');`);
    const post = site.publish(`<figure class="wp-block-image"><img class="wp-image-${id}" src="${large}"></figure><img id="auto" src="${automatic}">`);

    const page = await browser.newPage({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 2 });
    const answers = [];
    page.on('response', (response) => response.url().includes('/_ferrotype/') && answers.push(response));
    await page.goto(post, { waitUntil: 'networkidle' });
    await screenshot(page, 'url-service');

    const widths = answers.map((answer) => new URL(answer.url()).searchParams.get('w'));
    assert.deepEqual(widths.sort(), ['690', 'auto']);
    assert.deepEqual(new Set(answers.map((answer) => answer.headers()['content-type'])), new Set(['image/avif']));
    assert.equal(await page.locator('#auto').evaluate((image) => image.naturalWidth), 799);
    assert.equal(await page.evaluate('document.cookie'), 'ferrotype_screen=780');
    assert.deepEqual(site.loggedErrors(), []);
});
