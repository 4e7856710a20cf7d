import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { copyFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { after, afterEach, test } from 'node:test';
import { accessibilityErrors } from './support/accessibility.mjs';
import { launchBrowser, logIn, screenshot } from './support/browser.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site({ PLUGIN: 'off' });
const browser = await launchBrowser();
after(() => browser.close());
afterEach(() => assert.deepEqual(site.loggedErrors(), []));

const admin = `${site.url}/wp-admin`;
const overview = `${admin}/upload.php?page=ferrotype-optimise`;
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

/** @param {string} role */
async function sessionOf(role) {
    const session = await browser.newContext({ viewport: { width: 1100, height: 620 } });
    await logIn(await session.newPage(), site, role);
    return session;
}

const administrator = await sessionOf('administrator');
const author = await sessionOf('author');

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

const welcome = (page) => page.locator('#ferrotype-welcome');
const summary = (page, id) => page.locator(`.ferrotype-summary[data-id="${id}"]`);
const FIGURES = /^\d+% smaller for visitors\n[\d.]+\sKB → [\d.]+\sKB at 480×320\nCopies take [\d.]+\sKB of disk\s+Exclude$/;

/** Excludes an optimised image and takes that back, by keyboard. */
async function excludeAndUndo(page, id, whileExcluded) {
    await summary(page, id).getByRole('button', { name: /^Exclude: “\w+”$/ }).press('Enter');
    await summary(page, id).getByText('Excluded').waitFor();
    assert.equal(await page.locator(':focus').innerText(), 'Undo exclusion');
    assert.deepEqual(await accessibilityErrors(page, '.ferrotype-summary'), []);
    await whileExcluded?.();
    await summary(page, id).getByRole('button', { name: 'Undo exclusion' }).press('Space');
    await summary(page, id).getByText('smaller').waitFor();
    assert.equal(await page.locator(':focus').innerText(), 'Exclude');
}

/** Checks the page at a desktop's width and a phone's. */
async function assertUsable(page, name, selector) {
    const size = page.viewportSize();
    for (const width of [390, size.width]) {
        await page.setViewportSize({ ...size, width });
        assert.deepEqual(await accessibilityErrors(page, selector), []);
        await screenshot(page, `${name}-${width}`);
    }
}

test('activation leads to the overview, which foretells the work and ends the notice', async () => {
    const page = await open(`${admin}/plugins.php`);
    await page.getByRole('link', { name: 'Activate Ferrotype' }).click();
    await page.getByText('Plugin activated.').waitFor();
    assert.equal(await page.locator('[data-slug=ferrotype]').getByRole('link', { name: 'Overview' }).getAttribute('href'), overview);
    await assertUsable(page, 'welcome', '#ferrotype-welcome');
    const byAuthor = await open(`${admin}/index.php`, author);
    assert.equal(await welcome(byAuthor).count(), 0);
    await byAuthor.close();

    await welcome(page).getByRole('link', { name: 'Optimise your images' }).click();
    await page.getByText('0 of 4 images optimised').waitFor();
    assert.match(await page.locator('.ferrotype-cards').innerText(), /Time needed: .+\s+Disk space needed: about \d+ KB/);
    assert.doesNotMatch(await page.locator('#ferrotype-saving').innerText(), /Before/);
    await page.getByText(/Everything works|What works/).click();
    await page.getByText('The web server sends them in a way that browsers understand.').waitFor();
    await assertUsable(page, 'overview');

    await page.goto(`${admin}/plugins.php`);
    assert.equal(await welcome(page).count(), 0);
    await page.close();
});

test('a dismissed notice stays away', async () => {
    site.wp('option', 'delete', 'ferrotype_welcomed');
    const page = await open(library);

    await Promise.all([page.waitForEvent('load'), welcome(page).getByRole('link', { name: 'Dismiss' }).press('Enter')]);

    await page.getByRole('heading', { name: 'Media Library', exact: true }).waitFor();
    assert.equal(await welcome(page).count(), 0);
    await page.close();
});

test('the open page works through a run without cron, finds it again later, and can stop it', async () => {
    const release = occupy(beach);
    const first = await open(overview);
    await first.getByRole('button', { name: 'Optimise 4 images' }).press('Enter');
    await first.getByText('1 image to go. Time left:').waitFor();
    assert.equal(await first.locator(':focus').innerText(), 'Stop');
    await first.close();

    const page = await open(overview);
    await page.getByText('2 of 4 images optimised').waitFor();
    assert.equal(await page.getByRole('progressbar').evaluate((bar) => bar.position), 0.75);
    await page.getByRole('link', { name: markup }).waitFor();
    assert.equal(await page.locator('#injected').count(), 0);
    await assertUsable(page, 'run');

    await page.getByRole('button', { name: 'Stop' }).click();
    await page.locator('#ferrotype-status').getByText('Stopped.').waitFor();
    await page.getByRole('button', { name: 'Optimise 2 images' }).waitFor();
    const saving = await page.locator('#ferrotype-saving').innerText();
    await page.close();
    release();
    const { optimised, failed, queued, percent_smaller } = status();
    assert.deepEqual({ optimised, failed, queued }, { optimised: 2, failed: 1, queued: 0 });
    assert.match(saving, new RegExp(`\\n${percent_smaller}% smaller\\s+Before\\s+\\d+ KB\\s+After[^]*copies take \\d+ KB`));
});

test('the library shows figures and failures as text, and optimises, excludes or regenerates images', async () => {
    const cause = '</span><img src=x id=injected> & "more"';
    site.wp('post', 'meta', 'update', broken, '_ferrotype_failure', cause);
    const page = await open(library);
    const cell = (id) => summary(page, id).innerText();
    assert.match(await cell(beach), /^Not optimised/);
    assert.match(await cell(harbour), FIGURES);
    assert.ok((await cell(broken)).startsWith(`Failed\n${cause}`));
    assert.equal(await page.locator('#injected').count(), 0);
    assert.deepEqual(await accessibilityErrors(page, '.column-ferrotype'), []);

    await page.getByRole('button', { name: 'Optimise “beach”' }).press('Enter');
    await summary(page, beach).getByText('smaller').waitFor();
    assert.match(await page.locator(':focus').innerText(), FIGURES);

    await excludeAndUndo(page, beach, async () => {
        assert.equal(site.wp('option', 'pluck', 'ferrotype', 'exclusions', '--format=json'), `["wp-image-${beach}"]`);
        const byAuthor = await open(library, author);
        assert.match(await summary(byAuthor, beach).innerText(), /^Excluded\n.*An administrator can undo that\.$/);
        await byAuthor.close();
    });

    await page.locator(`#post-${beach}`).hover();
    await page.locator(`#post-${beach}`).getByRole('link', { name: 'Regenerate' }).click();
    await page.getByText('1 image regenerated.').waitFor();

    await page.locator(`#cb-select-${evening}`).check();
    await page.locator(`#cb-select-${broken}`).check();
    await page.locator('#bulk-action-selector-top').selectOption('Regenerate');
    await page.locator('#doaction').click();
    await page.getByText('1 image could not be regenerated.').waitFor();
    await page.waitForLoadState();
    assert.ok(!(await cell(broken)).includes(site.directory));
    await screenshot(page, 'library');
    await page.close();
});

test('the grid’s details and the edit screen have the buttons, and then the figures', async () => {
    site.wp('ferrotype', 'purge', '--yes');
    const page = await open(`${admin}/upload.php?mode=grid`);
    const optimise = async (id) => {
        await summary(page, id).getByRole('button', { name: 'Optimise' }).waitFor();
        assert.deepEqual(await accessibilityErrors(page, '.ferrotype-summary'), []);
        await summary(page, id).getByRole('button', { name: 'Optimise' }).click();
        await summary(page, id).getByText('smaller').waitFor();
    };
    const reopen = async () => {
        await page.getByRole('button', { name: 'Close dialog' }).click();
        await page.locator(`.attachment[data-id="${beach}"]`).click();
    };

    await page.locator(`.attachment[data-id="${beach}"]`).click();
    await optimise(beach);
    await reopen();
    assert.match(await summary(page, beach).innerText(), FIGURES);
    await excludeAndUndo(page, beach, reopen);
    await screenshot(page, 'details');

    await page.goto(`${admin}/post.php?post=${harbour}&action=edit`);
    await optimise(harbour);
    await excludeAndUndo(page, harbour);
    const comparison = await page.getByRole('link', { name: 'Compare qualities' }).getAttribute('href');
    assert.ok(comparison.endsWith(`page=ferrotype&image=${harbour}`));
    await page.close();
});

test('cron finishes a run whose page has lost its connection and been closed', async () => {
    const page = await open(overview);
    await page.route('**/bulk/work*', (route) => route.abort());
    await page.getByRole('button', { name: 'Go over all images again' }).click();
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
    const routes = [['GET', 'bulk'], ['POST', 'bulk'], ['DELETE', 'bulk'], ['POST', 'bulk/work'], ['POST', 'health']];
    routes.push(['POST', `optimise/${broken}`], ['POST', `optimise/${broken}/work`]);
    const exclusion = `check/exclusion?id=${beach}&is_excluded=true`;
    routes.push(['POST', exclusion]);
    for (const [method, route] of routes) {
        const address = `${site.url}/wp-json/ferrotype/v1/${route}`;
        const refusal = await subscriber.request.fetch(address, { method, headers: { 'X-WP-Nonce': nonce } });
        assert.deepEqual([refusal.status(), (await refusal.json()).code], [403, 'rest_forbidden']);
        assert.equal((await administrator.request.fetch(address, { method })).status(), 401);
    }
    const regenerate = `${library}&action=ferrotype-regenerate&ids=${broken}`;
    const health = `${admin}/admin-ajax.php?action=health-check-ferrotype-media-type`;
    const dismiss = `${admin}/admin-post.php?action=ferrotype_dismiss_welcome`;
    for (const address of [overview, regenerate, health, dismiss]) {
        assert.equal((await subscriber.request.get(address)).ok(), false, address);
    }
    for (const address of [regenerate, health, dismiss]) {
        assert.equal((await administrator.request.get(address)).status(), 403, address);
    }

    site.wp('post', 'update', beach, `--post_author=${site.wp('user', 'get', 'author', '--field=ID')}`);
    const page = await open(library, author);
    assert.equal(await page.locator('.ferrotype-optimise, .ferrotype-compare, .ferrotype-exclusion').count(), 0);
    assert.deepEqual(await page.locator('tr:has(.ferrotype-regenerate)').evaluateAll((rows) => rows.map(({ id }) => id)), [`post-${beach}`]);
    const press = (route) => window.wp.apiFetch({ path: `/ferrotype/v1/${route}`, method: 'POST' }).catch(({ code }) => code);
    assert.equal(await page.evaluate(press, `optimise/${broken}`), 'rest_forbidden');
    // Even their own image: an exclusion is a setting.
    assert.equal(await page.evaluate(press, exclusion), 'rest_forbidden');
    const refusal = await page.goto(`${regenerate}&_wpnonce=${await page.locator('#_wpnonce').inputValue()}`);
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

test('a run that the host refuses room pauses, and goes on to the saving when there is room', async () => {
    site.wp('ferrotype', 'purge', '--yes');
    site.wp('post', 'delete', broken, '--force');
    // A file whose temporary name leads to this device cannot be written, as under a quota.
    const folder = dirname(site.wp('eval', `echo get_attached_file(${evening});`));
    const hash = createHash('md5').update(`${folder}/evening-jpg.avif`).digest('hex');
    symlinkSync('/dev/full', `${folder}/.${hash}.ferrotype.tmp`);
    const page = await open(overview);

    await page.getByRole('button', { name: 'Optimise 3 images' }).click();
    await page.locator('#ferrotype-pause').getByText('Nothing is lost').waitFor();
    await page.getByText('Ferrotype is waiting for disk space').waitFor();
    await assertUsable(page, 'paused');

    rmSync(`${folder}/.${hash}.ferrotype.tmp`, { force: true });
    await page.getByRole('button', { name: 'Try again now' }).click();
    await page.getByText('3 of 3 images optimised').waitFor();
    await page.getByText('Ferrotype is waiting for disk space').waitFor({ state: 'detached' });
    await page.close();
});

test('a right-to-left admin keeps numbers before their English words', async () => {
    site.addCode(`add_filter('gettext_with_context', fn($text, $_, $context) => $context === 'text direction' && isset($_GET['rtl']) ? 'rtl' : $text, 10, 3);`);
    const page = await open(`${overview}&rtl`);
    const startsOnTheLeft = ({ firstChild: text }) => {
        const range = document.createRange();
        range.selectNodeContents(text);
        const { left } = range.getBoundingClientRect();
        range.setEnd(text, 1);
        return Math.abs(range.getBoundingClientRect().left - left) < 1;
    };

    assert.equal(await page.locator('html').getAttribute('dir'), 'rtl');
    assert.ok(await page.getByText('3 of 3 images optimised').evaluate(startsOnTheLeft));
    assert.ok(await page.locator('[data-text=before]').evaluate(startsOnTheLeft));
    await page.close();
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
