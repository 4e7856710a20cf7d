import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser, logIn, screenshot } from './support/browser.mjs';
import { Site, photo } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

const id = site.importPhoto(photo('kleiber', '900x500'));
// A neighbour for the dialog's own arrow keys to go to.
site.importPhoto(photo('sunset', '300x200'));
const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
await logIn(page, site);

const marker = page.getByRole('button', { name: 'Focal point' });
const stored = () => JSON.parse(site.wp('eval', `echo json_encode(Ferrotype\\Plugin\\Library\\Records\\FocalPoint::of(${id}));`));

/**
 * Waits until the dialog has saved this distance down.
 *
 * @param {string} down
 * @param {() => Promise<void>} action
 */
async function saving(down, action) {
    const field = `attachments[${id}][ferrotype_focal_point][y]`;
    const saved = page.waitForResponse((it) => new URLSearchParams(it.request().postData() ?? '').get(field) === down);
    await action();
    await saved;
}

test('the keyboard moves the point in the media dialog, and the thumbnail follows', async () => {
    await page.goto(`${site.url}/wp-admin/upload.php?item=${id}`);
    await page.getByLabel('Across (%)').focus();
    await page.keyboard.press('Shift+Tab');
    await saving('39', async () => {
        for (const key of ['Shift+ArrowRight', 'ArrowLeft', 'ArrowLeft', 'Shift+ArrowUp', 'ArrowUp']) {
            await page.keyboard.press(key);
        }
    });

    assert.deepEqual(stored(), [0.58, 0.39]);
    assert.ok(await marker.evaluate((element) => element === document.activeElement));
    assert.match(await page.locator('#a11y-speak-polite').innerText(), /Across \(%\)\s+58, Down \(%\)\s+39/);
    await screenshot(page, 'focal-point');
    const url = site.wp('eval', `do_action('ferrotype_run_queue'); echo wp_get_attachment_image_url(${id});`);
    assert.match(url, /-at302-0-150x150\.jpg$/);
});

test('dragging, typing and clearing are saved too', async () => {
    const box = await page.locator('.ferrotype-focal-picture img').boundingBox();
    await saving('80', async () => {
        await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
        await page.mouse.down();
        await page.mouse.move(box.x - 40, box.y + box.height * 0.8);
        await page.mouse.up();
    });
    assert.deepEqual(stored(), [0, 0.8]);

    await saving('100', async () => {
        await page.getByLabel('Down (%)').fill('140');
        await page.keyboard.press('Tab');
    });
    assert.deepEqual(stored(), [0, 1]);

    await saving('', () => page.keyboard.press('Enter'));
    assert.equal(stored(), null);
});

test('the edit screen saves the point with its form', async () => {
    await page.goto(`${site.url}/wp-admin/post.php?post=${id}&action=edit`);
    await marker.press('Shift+ArrowDown');
    await page.getByRole('button', { name: 'Update' }).click();
    await page.getByText('Media file updated.').waitFor();

    assert.deepEqual(stored(), [0.5, 0.6]);
    assert.equal(await marker.getAttribute('style'), 'left:50%;top:60%');
    assert.deepEqual(site.loggedErrors(), []);
});
