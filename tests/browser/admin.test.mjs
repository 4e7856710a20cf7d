import assert from 'node:assert/strict';
import { copyFileSync, writeFileSync } from 'node:fs';
import { after, afterEach, test } from 'node:test';
import { launchBrowser, logIn, screenshot } from './support/browser.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site({ PLUGIN: 'off' });
const browser = await launchBrowser();
after(() => browser.close());
afterEach(() => assert.deepEqual(site.loggedErrors(), []));

const admin = `${site.url}/wp-admin`;
const bulkPage = `${admin}/upload.php?page=ferrotype-optimise`;
const library = `${admin}/upload.php?mode=list`;
const status = () => JSON.parse(site.wp('ferrotype', 'status', '--format=json'));

// A library from before the plugin. The last file is then spoilt, and given a name that no upload could have.
const files = ['beach', 'harbour', 'evening', 'broken'].map((name) => `${site.directory}/tmp/${name}.jpg`);
const picture = photo('sunset', '480x320');
files.forEach((file) => copyFileSync(picture, file));
const [beach, harbour, evening, broken] = site.wp('media', 'import', ...files, '--porcelain').split('\n');
const markup = '<img src=x id=injected>.jpg';
writeFileSync(`${site.directory}/wordpress/wp-content/uploads/${markup}`, 'not a picture');
site.wp('post', 'meta', 'update', broken, '_wp_attached_file', markup);
site.wp('eval', `wp_update_attachment_metadata(${broken}, ['file' => '${markup}', 'width' => 9, 'height' => 9]);`);
site.wp('plugin', 'activate', 'ferrotype');

/** @param {string} role */
async function sessionOf(role) {
    const session = await browser.newContext({ viewport: { width: 1100, height: 620 } });
    await logIn(await session.newPage(), site, role);
    return session;
}

const administrator = await sessionOf('administrator');

/** @param {string} address */
async function open(address, session = administrator) {
    const page = await session.newPage();
    await page.goto(address);
    return page;
}

/** Holds an image's lock, as a runner on another host does, and returns a function that releases it. */
function occupy(id) {
    const name = site.wp('eval', `echo 'ferrotype_lock_' . md5(get_post_meta(${id}, '_wp_attached_file', true));`);
    site.wp('option', 'add', name, `${Math.round(Date.now() / 1000) + 3600} 1 elsewhere`);
    return () => site.wp('option', 'delete', name);
}

test('the open page works through a run without cron, finds it again later, and can stop it', async () => {
    const release = occupy(beach);
    const first = await open(bulkPage);
    await first.getByRole('button', { name: 'Optimise all images' }).click();
    await first.getByText('3 of 4 done').waitFor();
    await first.close();

    const page = await open(bulkPage);
    await page.getByText('3 of 4 done').waitFor();
    assert.equal(await page.getByRole('progressbar').evaluate((bar) => bar.position), 0.75);
    assert.equal(await page.locator('#ferrotype-optimised').innerText(), '2');
    await page.getByRole('link', { name: markup }).waitFor();
    assert.equal(await page.locator('#injected').count(), 0);
    await screenshot(page, 'bulk');

    await page.getByRole('button', { name: 'Stop' }).click();
    await page.locator('#ferrotype-status').getByText('Stopped.').waitFor();
    await page.close();
    release();
    const { optimised, failed, queued } = status();
    assert.deepEqual({ optimised, failed, queued }, { optimised: 2, failed: 1, queued: 0 });
});

test('the library shows savings and failures as text, and regenerates one image or several', async () => {
    const cause = '</span><img src=x id=injected> & "more"';
    site.wp('post', 'meta', 'update', broken, '_ferrotype_failure', cause);
    const page = await open(library);
    const cell = (id) => page.locator(`#post-${id} .column-ferrotype`).innerText();
    assert.match(await cell(beach), /^Not optimised/);
    assert.match(await cell(harbour), /^\d+ KB saved\n\d+% smaller$/);
    assert.equal(await cell(broken), `Failed\n${cause}`);
    assert.equal(await page.locator('#injected').count(), 0);

    await page.locator(`#post-${beach}`).hover();
    await page.locator(`#post-${beach}`).getByRole('link', { name: 'Regenerate' }).click();
    await page.getByText('1 image regenerated.').waitFor();
    assert.match(await cell(beach), /KB saved/);

    await page.locator(`#cb-select-${evening}`).check();
    await page.locator(`#cb-select-${broken}`).check();
    await page.locator('#bulk-action-selector-top').selectOption('Regenerate');
    await page.locator('#doaction').click();
    await page.getByText('1 image could not be regenerated.').waitFor();
    assert.ok(!(await cell(broken)).includes(site.directory));
    await page.waitForLoadState();
    await screenshot(page, 'library');
    await page.close();
});

test('cron finishes a run whose page has lost its connection and been closed', async () => {
    site.wp('ferrotype', 'purge', '--yes');
    const page = await open(bulkPage);
    await page.route('**/bulk/work*', (route) => route.abort());
    await page.getByRole('button', { name: 'Optimise all images' }).click();
    await page.getByRole('alert').getByText('The request failed').waitFor();
    await page.close();
    assert.equal(status().queued, 4);

    site.wp('cron', 'event', 'run', 'ferrotype_run_queue');

    assert.equal(status().optimised, 3);
});

test('nothing works for a subscriber, for an author on another’s image, or without a nonce', async () => {
    const before = status();
    const subscriber = await sessionOf('subscriber');
    const nonce = await (await subscriber.request.get(`${admin}/admin-ajax.php?action=rest-nonce`)).text();
    const routes = [['GET', 'bulk'], ['POST', 'bulk'], ['DELETE', 'bulk'], ['POST', 'bulk/work']];
    for (const [method, route] of routes) {
        const address = `${site.url}/wp-json/ferrotype/v1/${route}`;
        const refusal = await subscriber.request.fetch(address, { method, headers: { 'X-WP-Nonce': nonce } });
        assert.deepEqual([refusal.status(), (await refusal.json()).code], [403, 'rest_forbidden']);
        assert.equal((await administrator.request.fetch(address, { method })).status(), 401);
    }
    const regenerate = `${library}&action=ferrotype-regenerate&ids=${broken}`;
    const health = `${admin}/admin-ajax.php?action=health-check-ferrotype-media-type`;
    for (const address of [bulkPage, regenerate, health]) {
        assert.equal((await subscriber.request.get(address)).ok(), false, address);
    }
    for (const address of [regenerate, health]) {
        assert.equal((await administrator.request.get(address)).status(), 403, address);
    }

    const author = await open(library, await sessionOf('author'));
    assert.equal(await author.locator('.ferrotype-regenerate').count(), 0);
    const refusal = await author.goto(`${regenerate}&_wpnonce=${await author.locator('#_wpnonce').inputValue()}`);
    assert.match(await refusal.text(), /not allowed to regenerate/);
    assert.deepEqual(status(), before);
});

/** Opens Site Health and waits for the test that the page fetches last. */
async function siteHealth(page, of) {
    await page.goto(`${of.url}/wp-admin/site-health.php`);
    await page.locator('#health-check-issues-good').getByText('with their media types').waitFor({ state: 'attached' });
    return (level) => page.locator(`#health-check-issues-${level}`).textContent();
}

test('Site Health shows the checks', async () => {
    const issues = await siteHealth(await administrator.newPage(), site);

    assert.match(await issues('good'), /Ferrotype has its PHP extension[^]*codecs work/);
    assert.match(await issues('recommended'), /Ferrotype has failed on some images[^]*give the causes/);
});

test('without an engine, Site Health says what to install', async () => {
    const plain = new Site({ ENGINE: 'none' });
    const page = await browser.newPage();
    await logIn(page, plain);

    const issues = await siteHealth(page, plain);

    assert.match(await issues('critical'), /Ferrotype has no engine[^]*proc_open[^]*install version/);
    await page.getByRole('button', { name: 'Ferrotype has no engine' }).click();
    await screenshot(page, 'site-health');
    assert.deepEqual(plain.loggedErrors(), []);
});
